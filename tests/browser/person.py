"""Someone who edits a device at random, and checks after each action that the page did only what was asked.

Every text that is typed is new, so it can be followed through copies, merges and undos without the page's own ids.
"""

from collections import defaultdict
from copy import deepcopy
from itertools import count
from random import Random
from typing import NamedTuple

from tests.browser import actions
from tests.browser.sheet import FIGURES, Sheet, number_of, shown, stored, stored_parts, tidied

# An answer is read before it is handed over, so that the page has acted on it by the next timer.
_COUNT_REQUESTS = """
    const send = window.fetch;
    window.requests = 0;
    window.fetch = async (...request) => {
        window.requests++;
        try {
            const response = await send(...request);
            const answer = await response.json();
            return Object.assign(response, { json: async () => answer });
        } finally {
            setTimeout(() => window.requests--);
        }
    };"""
_UNTIL_IDLE = "async () => { do await new Promise((done) => setTimeout(done, 10)); while (window.requests); }"
_WHOLE_PART = {"gain_dbi": 3, "distance_mm": 200, "extremity_distance_mm": 210, "sar_1g_w_kg": 0, "duty_percent": 50}


class Step(NamedTuple):
    before: set
    after: set
    merges: int


class Shared:
    """What the two people have in common."""

    def __init__(self, seed):
        self.random, self.numbers = Random(seed), count(1001, 2)
        # The parts that an undo or a new antenna has brought.
        self.added_anew = set()
        self.parts_by_key = defaultdict(set)

    def note_keys(self):
        for key, part in stored_parts().items():
            self.parts_by_key[key].add(part)

    def traceable(self, facts):
        """A save takes a new row for a removed one of its frequency, so a channel can change its antenna."""
        moved = {part for parts in self.parts_by_key.values() if len(parts) > 1 for part in parts}
        return {fact for fact in facts if fact.part not in moved}


def parts_of(facts):
    return {fact.part for fact in facts}


def texts_of(facts):
    return {fact.text for fact in facts}


class Person:
    def __init__(self, page, device, shared):
        self.page, self.device, self.shared, self.random = page, device, shared, shared.random
        # Of the answers to the saves of the present action.
        self.statuses = []
        # The stored facts that the page last saw, and all that ever came in from the other person.
        self.base, self.came_in, self.merges = stored(device).facts, set(), 0
        # The parts that only one side had at a merge.
        self.one_sided = set()
        page.on("response", self.note_answer)
        page.add_init_script(_COUNT_REQUESTS)
        page.goto(device.get_absolute_url())
        self.opened()

    def note_answer(self, response):
        if response.request.method == "POST" and response.url == self.page.url:
            self.statuses.append(response.status)

    def opened(self):
        self.past, self.future = [], []
        # Each tune-up that was typed since the last save, and the channel that it was typed for.
        self.unsaved_tune_ups = {}
        if self.page.locator(".more").is_hidden():
            actions.press(self.page, actions.MORE)
        for title in ("Peak", "Duty cycle"):
            self.page.get_by_role("checkbox", name=title, exact=True).check()

    def new_text(self, name):
        text = f"{_WHOLE_PART.get(name, 10)}.{next(self.shared.numbers)}"
        return text + self.random.choice(["", "+-1"]) if name == "tune_up" else text

    def box(self, table, at, name):
        return self.page.locator(f"{table} tbody tr").nth(at).locator(f"[data-name={name}]")

    def any_row(self, sheet):
        return self.random.choice([at for at, row in enumerate(sheet.rows) if row["label"]] or [None])

    def edited(self, before, expected=None):
        now = shown(self.page)
        assert expected is None or now == expected
        self.past.append(Step(before.facts, now.facts, self.merges))
        self.future = []

    def type_cell(self):
        before, name = shown(self.page), self.random.choice(["tune_up"] * 4 + ["peak_dbm", "duty_percent"])
        if (at := self.any_row(before)) is None:
            return
        text = self.new_text(name)
        print(name, at, text)
        actions.type_over(self.box(".sheet", at, name), f"{text}\t")
        expected, now = deepcopy(before), shown(self.page)
        typed = expected.rows[at]
        typed[name] = text = tidied(text)
        if name == "tune_up":
            for row, actual in zip(expected.rows[at + 1 :], now.rows[at + 1 :], strict=True):
                is_copy = self.unsaved_tune_ups.get(row[name], row["label"]) != row["label"]
                is_alike = (row["mode"], row["antenna_port"]) == (typed["mode"], typed["antenna_port"])
                if is_alike and (is_copy or not row[name]) and actual[name] == text:
                    row[name] = text
            self.unsaved_tune_ups[text] = typed["label"]
        self.edited(before, expected)

    def type_figure(self):
        before, name = shown(self.page), self.random.choice([*FIGURES, "gain_dbi", "antenna_type"])
        expected, text = deepcopy(before), self.new_text(name)
        if before.antennas and name in FIGURES:
            at = self.random.randrange(len(before.antennas))
            part, box = expected.antennas[at], self.box(".antennas", at, name)
        else:
            part, box = expected.fields, self.page.locator(f"[data-field={name}]")
        print(name, part.get("name"), text)
        actions.type_over(box, f"{text}\t")
        part[name] = text
        self.edited(before, expected)

    def add_row(self):
        before, number = shown(self.page), next(self.shared.numbers)
        row = {"mode": self.random.choice("AB"), "label": f"L{number}", "frequency_mhz": f"2440.{number}"}
        row["antenna_port"] = self.random.choice([each["name"] for each in before.antennas] or [""])
        print(row)
        actions.press(self.page, "Add row")
        actions.paste(self.page, "\t".join(row.values()))
        self.edited(before, before._replace(rows=[*before.rows, dict.fromkeys(before.rows[0], "") | row]))

    def remove_row(self):
        before = shown(self.page)
        if sum(bool(row["label"]) for row in before.rows) < 3:
            return
        at = self.any_row(before)
        print(at)
        self.box(".sheet", at, "label").click()
        self.page.keyboard.press("Alt+Delete")
        self.edited(before, before._replace(rows=before.rows[:at] + before.rows[at + 1 :]))

    def add_antenna(self):
        before = shown(self.page)
        # The page numbers a new antenna by how many there are, and the facts need that number to be free.
        if len(before.antennas) > 2 or any(number_of(each["name"]) > len(before.antennas) for each in before.antennas):
            return
        actions.press(self.page, "Add an antenna")
        now = shown(self.page)
        if now == before and self.choices():
            return
        added = now.antennas[-1]["name"]
        rows = [row for row in now.rows if row["antenna_port"] != added]
        assert len(now.antennas) == (len(before.antennas) or 1) + 1
        assert Sheet(now.fields, now.antennas[:-1], rows).facts == before.facts
        self.shared.added_anew |= (parts_of(now.facts) - parts_of(before.facts)) | {("antenna", 1)}
        self.edited(before)

    def rename_antenna(self):
        before = shown(self.page)
        names = [each["name"] for each in before.antennas]
        if not names or len(set(names)) < len(names):
            return
        at, expected = self.random.randrange(len(names)), deepcopy(before)
        name = expected.antennas[at]["name"] = f"Ant {number_of(names[at])} n{next(self.shared.numbers)}"
        print(name)
        actions.type_over(self.box(".antennas", at, "name"), f"{name}\t")
        for row in expected.rows:
            if row["antenna_port"] == names[at]:
                row["antenna_port"] = name
        self.edited(before, expected)

    def remove_antenna(self):
        before = shown(self.page)
        if len(before.antennas) < 2:
            return
        at = self.random.randrange(len(before.antennas))
        rows = [row for row in before.rows if row["antenna_port"] != before.antennas[at]["name"]]
        if not any(row["label"] for row in rows):
            return
        print(at)
        self.page.locator(".antennas").get_by_role("button").nth(at).click()
        self.edited(before, Sheet(before.fields, before.antennas[:at] + before.antennas[at + 1 :], rows))

    def undo(self, again=False):
        steps, others = (self.future, self.past) if again else (self.past, self.future)
        if not steps:
            return
        step, before = steps.pop(), shown(self.page).facts
        self.box(".sheet", 0, "label").click()
        self.page.keyboard.press("ControlOrMeta+y" if again else "ControlOrMeta+z")
        now = shown(self.page).facts
        if step.merges == self.merges:
            assert now == step.before
        else:
            # Only the step's own texts may go. What takes their place was there before it, or came in since.
            made = parts_of(step.after) - parts_of(step.before)
            lost, gained = map(self.shared.traceable, (before - now, now - before))
            # A row that the step made takes with it the copies that it has, and a duty cycle that only it states.
            lost -= {fact for fact in lost if fact.part in made and fact.text in texts_of(now)}
            lost -= {fact for fact in lost if made and fact.part[0] == "mode"}
            assert texts_of(lost) <= texts_of(step.after - step.before), lost
            assert texts_of(gained) <= texts_of((step.before - step.after) | self.came_in), gained
        self.shared.added_anew |= parts_of(now) - parts_of(before)
        others.append(Step(before, now, self.merges))

    def redo(self):
        self.undo(again=True)

    def choices(self):
        """What each button would keep: mine, then theirs, for each question."""
        buttons = self.page.locator("#conflicts:not([hidden]) li button").all_inner_texts()
        return [tidied(text.rpartition(": ")[2]) for text in buttons]

    def save(self):
        mine, theirs = shown(self.page).facts, stored(self.device).facts
        self.page.keyboard.press("ControlOrMeta+s")
        self.check_merge(mine, theirs)

    def type_during_save(self):
        if self.choices():
            return
        theirs = stored(self.device).facts
        with actions.during_save(self.page):
            self.type_cell()
            mine = shown(self.page).facts
        self.check_merge(mine, theirs)

    def reopen(self):
        mine, theirs = shown(self.page).facts, stored(self.device).facts
        self.page.reload()
        if self.page.get_by_role("button", name="Restore it").count():
            actions.press(self.page, "Restore it")
        self.opened()
        self.check_merge(mine, theirs, is_merged=True)

    def choose(self):
        if not (choices := self.choices()):
            return
        at = self.random.randrange(len(choices))
        print(choices, at)
        chosen, refused = (choices[each] for each in (at, at ^ 1))
        mine, theirs = shown(self.page).facts, stored(self.device).facts
        self.page.locator("#conflicts li button").nth(at).click()
        self.page.evaluate(_UNTIL_IDLE)
        self.merges += 1
        if theirs != self.base:
            # The save after the last choice meets a newer one, and the two cannot be told apart from outside.
            return self.synced(theirs, is_merged=409 in self.statuses)
        now = shown(self.page).facts
        lost = {fact for fact in self.shared.traceable(mine - now) if fact.text != refused}
        if chosen == "removed":
            lost = {fact for fact in lost if fact.part not in self.one_sided and fact.part[0] == "row"}
        elif chosen == "changed":
            lost = {fact for fact in lost if fact.part != ("radio",)}
        else:
            assert chosen in {"(empty)", "100", "Ant 1"} | texts_of(now)
        assert not lost
        self.synced(theirs)

    def use_one_duty_cycle(self):
        self.page.evaluate(_UNTIL_IDLE)
        offers = self.page.locator("#problems:not([hidden]) button")
        if not offers.count():
            return
        before, offer = shown(self.page), offers.nth(self.random.randrange(offers.count()))
        _, text, *_, mode = offer.inner_text().split()
        offer.click()
        duty = {fact for fact in before.facts if fact.part == ("mode", mode) and fact.text != text}
        assert shown(self.page).facts == before.facts - duty
        self.edited(before)

    def check_merge(self, mine, theirs, is_merged=False):
        """Each side's changes are on the page or on a button, and nothing else has changed."""
        self.page.evaluate(_UNTIL_IDLE)
        now, base = shown(self.page).facts, self.base
        is_merged = is_merged or 409 in self.statuses
        if not is_merged:
            assert now == mine
            return self.synced(theirs)
        self.one_sided |= parts_of(mine) ^ parts_of(theirs)
        self.synced(theirs, is_merged=True)
        mine, theirs, now = map(self.shared.traceable, (mine, theirs, now))
        offered = set(self.choices())
        # A radio's figure may go to any of the antennas that the other side added.
        figures = {fact.text for fact in (mine | theirs) - base if fact.part == ("antenna", 1)} & texts_of(now)
        for own, other in ((mine, theirs), (theirs, mine)):
            lost = own - now - (base - other)
            assert texts_of(lost) <= offered | figures, lost
        assert texts_of(now - mine - theirs) <= figures | offered, now - mine - theirs
        if "removed" not in offered:
            # Any row of a mode can hold its duty cycle, and a part that was removed may be added anew.
            stale = {fact for fact in (now & base) - (mine & theirs) if fact.part[0] != "mode"}
            assert texts_of(fact for fact in stale if fact.part not in self.shared.added_anew) <= offered, stale

    def synced(self, theirs, is_merged=False):
        if is_merged:
            self.came_in |= theirs - self.base
            self.base, self.merges = theirs, self.merges + 1
        if 200 in self.statuses:
            self.base = stored(self.device).facts
        if is_merged or 200 in self.statuses:
            self.unsaved_tune_ups = {}
        if 200 in self.statuses and self.page.locator("#status").inner_text() == "Saved":
            sheet = shown(self.page)
            assert sheet.in_any_order == stored(self.device).in_any_order
            # Nobody types these beside antennas, where nothing would use them.
            assert not (sheet.antennas and any(sheet.fields[name] for name in FIGURES))

    def act(self, name):
        self.statuses = []
        self.shared.note_keys()
        getattr(self, name)()
