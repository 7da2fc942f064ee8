import io
import posixpath
import re
import zipfile
from dataclasses import replace

import pytest
from lxml import etree
from PIL import Image

from evaluations.exhibit.declaration import declaration_of
from evaluations.exhibit.document import document_of, with_lab_words
from evaluations.exhibit.frame import Frame, Letterhead
from evaluations.exhibit.word import PLACEHOLDERS, TemplateError, cleaned_template, word_of
from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.exhibit.test_word import converted, needs_libreoffice
from tests.exhibit.word_templates import (
    COMPANY,
    NAMESPACES,
    PAGE_BREAK,
    control,
    core,
    cover,
    field,
    line,
    made_by_word,
    run,
    section,
)
from tests.reader.office import archive_of, edited, parts_of

FCC_ID = "2ABEPIM1003"
APPLICANT = "A <b> & {{model}}"
NOTES = '<w:r><w:footnoteReference w:id="1"/></w:r><w:r><w:endnoteReference w:id="1"/></w:r>'


def exhibit_in(template, number="RF-7"):
    logo = io.BytesIO()
    Image.new("RGB", (90, 30), "navy").save(logo, "PNG")
    lab = Letterhead("Example Lab", "1 High Street\nLeeds", "Accredited, no. 12", logo.getvalue())
    inputs = replace(reference_device(), applicant=APPLICANT)
    document = with_lab_words(document_of(assess(inputs, RULE_SETS["fcc-d01"])), "No guard band.", "Only in full.")
    data = word_of(document, Frame(lab, number), inputs, template)
    assert_sound(data)
    return data


def assert_sound(data):
    """The rules of a package, and those of the schema that a merge of two documents can break."""
    names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    assert len(names) == len({name.lower() for name in names})
    roots = {name: etree.fromstring(xml) for name, xml in parts_of(data).items() if name.endswith((".xml", ".rels"))}
    declared = roots["[Content_Types].xml"].xpath("//@PartName | //@Extension")
    assert all(f"/{name}" in declared or name.rpartition(".")[2] in declared for name in names)
    assert "wordprocessingml.document.main+xml" in str(roots["[Content_Types].xml"].xpath("//@ContentType"))
    drawings = []
    for name, root in roots.items():
        folder, file = posixpath.split(name)
        links = list(roots.get(posixpath.join(folder, "_rels", f"{file}.rels"), ()))
        assert not any(link.get("TargetMode") for link in links)
        assert all(posixpath.normpath(posixpath.join(folder, link.get("Target"))) in names for link in links)
        assert set(root.xpath("//@r:*", namespaces=NAMESPACES)) <= {link.get("Id") for link in links}
        assert not root.xpath("//w:zoom[not(@w:percent)] | //w:ftr[not(*)]", namespaces=NAMESPACES)
        styles = root.xpath("//@w:styleId", namespaces=NAMESPACES)
        assert len(styles) == len(set(styles))
        starts, ends = (root.xpath(f"//w:bookmark{end}/@w:id", namespaces=NAMESPACES) for end in ("Start", "End"))
        assert sorted(starts) == sorted(ends)
        drawings += root.xpath("//wp:docPr/@id", namespaces=NAMESPACES)
    assert len(drawings) == len(set(drawings))


def found(data, path, part="word/document.xml"):
    return etree.fromstring(parts_of(data)[part]).xpath(path, namespaces=NAMESPACES)


def text_of(data, path="//w:p[1]", part="word/document.xml"):
    return found(data, f"string({path})", part)


def without(data, *names):
    return archive_of({name: content for name, content in parts_of(data).items() if name not in names})


def plain():
    return made_by_word(line("For {{fcc_id}}", control("Typed")))


ACCEPTED = {
    "made from a dotx": plain,
    "a dotx": lambda: made_by_word(line("For {{fcc_id}}"), main="template"),
    "LibreOffice's link to its properties": lambda: edited(
        plain(), "_rels/.rels", "package/2006/relationships/metadata", "officedocument/2006/relationships/metadata"
    ),
    "parts that are linked and missing": lambda: without(
        plain(), "word/settings.xml", "word/styles.xml", "docProps/core.xml", "customXml/item1.xml"
    ),
    "a link in other capitals": lambda: edited(plain(), "word/_rels/document.xml.rels", "styles.xml", "Styles.xml"),
    "no section": lambda: made_by_word(line("For {{fcc_id}}"), last_section=" "),
    "a renamed style": lambda: edited(plain(), "word/styles.xml", '"PlaceholderText"', '"Caption"'),
    "Google Docs' fractions of a twip": lambda: edited(
        edited(plain(), "word/document.xml", 'w:left="1440"', 'w:left="1133.8582677165355"'),
        "word/document.xml",
        'w:w="11906"',
        'w:w="11905.511811023622"',
    ),
    "an unseen character from a web page": lambda: made_by_word(line("For {{\u200bfcc_id}}")),
    "a capital from autocorrect": lambda: made_by_word(line("For {{Fcc_id}}")),
}


@pytest.mark.parametrize("name", ACCEPTED)
def test_what_word_opens_is_accepted_and_its_origin_is_left_behind(name):
    data = exhibit_in(cleaned_template(ACCEPTED[name]()))
    assert text_of(data).startswith(f"For {FCC_ID}")
    assert not any(b"Users/ann" in content or b"BIBLIOGRAPHY" in content for content in parts_of(data).values())


@pytest.mark.parametrize(("target", "mode"), [("#_top", ""), ("tel:+441134960000", ' TargetMode="External"')])
def test_a_link_to_a_bookmark_or_a_telephone_is_kept(target, mode):
    link = f'<Relationship Id="to" Type="{NAMESPACES["r"]}/hyperlink" Target="{target}"{mode}/></Relationships>'
    template = made_by_word(line(f'<w:hyperlink r:id="to">{run("Here")}</w:hyperlink>'))
    cleaned = cleaned_template(edited(template, "word/_rels/document.xml.rels", "</Relationships>", link))
    assert found(cleaned, "//*[@Id='to']/@Target", "word/_rels/document.xml.rels") == [target]


def test_files_with_no_template_are_sound_too():
    assert "word/stylesWithEffects.xml" not in parts_of(exhibit_in(b""))
    assert_sound(declaration_of(reference_device(), Letterhead()))


OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
REFUSED = {
    "encrypted": lambda: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"),
    "old format": lambda: OLD_OFFICE + "WordDocument".encode("utf-16-le"),
    "OpenDocument": lambda: archive_of({"mimetype": "application/vnd.oasis.opendocument.text"}),
    "another kind of Office file": lambda: edited(plain(), "[Content_Types].xml", "wordprocessingml", "spreadsheetml"),
    "Strict Open XML": lambda: edited(
        plain(), "_rels/.rels", "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"
    ),
    "“word/footnotes.xml” is damaged": lambda: edited(plain(), "word/footnotes.xml", "</w:footnotes>", ""),
    "lacks its part “word/header-default.xml”": lambda: without(
        made_by_word(margins={"header-default": line("Lab")}), "word/header-default.xml"
    ),
    "a mail merge": lambda: made_by_word(settings="<w:mailMerge/>"),
    "linked to “file:///C:/Users/ann/Templates/Report.dotx”": lambda: edited(
        plain(), "word/_rels/settings.xml.rels", "attachedTemplate", "transform"
    ),
    "field “INCLUDETEXT”": lambda: made_by_word(note=field("INCLUDETEXT other.docx", "")),
    "In a footnote, “{{fccid}}”": lambda: made_by_word(note="{{fccid}}"),
    "“{{titel}}” has a placeholder": lambda: made_by_word(
        line(control("Old", core("title"))), stored={"title": "{{titel}}"}
    ),
    "placeholder in its code": lambda: made_by_word(line(field('IF "{{model}}" = "" a b', "a"))),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_the_true_cause(cause):
    with pytest.raises(TemplateError, match=re.escape(cause)):
        cleaned_template(REFUSED[cause]())


def test_placeholders_are_filled_in_notes_boxes_and_watermarks():
    split = run("{{fcc") + '<w:proofErr w:type="spellStart"/>' + run("_id}} of {{appl") + run("icant}}.")
    box = f"<v:shape><v:textbox><w:txbxContent>{line(split)}</w:txbxContent></v:textbox></v:shape>"
    watermark = '<v:shape><v:textpath string="{{report_number}}"/></v:shape>'
    data = exhibit_in(made_by_word(line(f"<w:r><w:pict>{box}{watermark}</w:pict></w:r>", NOTES), note=split))
    texts = [text_of(data, "//w:txbxContent")]
    texts += [text_of(data, "/*", f"word/{kind}.xml") for kind in ("footnotes", "endnotes")]
    assert texts == [f"{FCC_ID} of {APPLICANT}."] * 3
    assert found(data, "//v:textpath/@string") == ["RF-7"]


def test_the_labs_own_details_have_placeholders():
    details = "{{lab_name}}|{{lab_address}}|{{lab_accreditation}}|{{lab_decision_rule}}|{{lab_statements}}"
    header = line("a{{lab_logo}}b", control("{{lab_logo}}"))
    template = made_by_word(line(details, "{{lab_logo}}"), margins={"header-default": header})
    data = exhibit_in(cleaned_template(template))
    assert text_of(data) == "Example Lab|1 High StreetLeeds|Accredited, no. 12|No guard band.|Only in full."
    assert found(data, "//w:br/following-sibling::w:t/text()")[0].startswith("Leeds")
    pictures = found(data, "//w:p/w:r/w:drawing", "word/header-default.xml")
    assert [(each.getprevious().text, each.getnext().text) for each in pictures] == [("a", "b"), (None, None)]


def test_every_placeholder_has_a_value():
    data = exhibit_in(made_by_word("".join(line(f"{{{{{name}}}}}") for name in PLACEHOLDERS)))
    assert "{{" not in text_of(data, "/*").replace(APPLICANT, "")


BOUND = {
    "title": (core("title"), "docProps/core.xml"),
    "creator": (core("creator"), "docProps/core.xml"),
    "Company": (COMPANY, "docProps/app.xml"),
    "Abstract": (cover("Abstract"), "customXml/item1.xml"),
}


@pytest.mark.parametrize("name", BOUND)
@pytest.mark.parametrize(
    ("shown", "stored", "prompts"),
    [("{{applicant}}", "{{applicant}}", False), ("{{applicant}}", "", True), ("[Type here]", "{{applicant}}", True)],
    ids=["typed", "as the prompt", "only in the property"],
)
def test_a_bound_control_and_what_word_refreshes_it_from_are_both_filled(name, shown, stored, prompts):
    bound, part = BOUND[name]
    data = exhibit_in(made_by_word(line(control(shown, bound, prompts)), stored={name: stored}))
    assert text_of(data, "//w:sdt[w:sdtPr/w:dataBinding]") == APPLICANT
    assert text_of(data, f"//*[local-name()='{name}']", part) == APPLICANT
    assert found(data, "//w:showingPlcHdr | //w:sdt//w:rStyle") == []
    assert found(data, "//w:sdtContent//w:b")


def test_our_title_and_author_take_the_place_only_of_those_that_the_template_does_not_show():
    body = line(control("Test report", core("title"))) + line(control("[Author]", core("creator"), prompts=True))
    data = exhibit_in(made_by_word(body, stored={"title": "Test report"}))
    assert [text_of(data, f"/*/*[{at}]", "docProps/core.xml") for at in (1, 2)] == ["Test report", "Example Lab"]
    assert text_of(data, "//w:p[2]") == "Example Lab"
    unshown = exhibit_in(made_by_word(stored={"title": "Test report"}))
    assert FCC_ID in text_of(unshown, "/*/*[1]", "docProps/core.xml")


def test_word_is_left_no_way_to_show_something_else_in_a_filled_control():
    date = '<w:date w:fullDate="2020-01-06T00:00:00Z"><w:dateFormat w:val="yyyy"/></w:date>'
    controls = (
        control("{{issue_date}}", cover("PublishDate"), kind=date),
        control("{{authorised_by}}", COMPANY),
        control("{{fcc_id}}", cover("Abstract"), prompts=True),
        control("{{lab_name}}", cover("Abstract"), prompts=True),
        control("{{report_number}}", cover("Abstract", "w15:dataBinding"), kind=""),
    )
    data = exhibit_in(made_by_word("".join(map(line, controls))))
    assert found(data, "//w:sdt[w:sdtPr/w:dataBinding]//w:t/text()") == ["Not yet issued", FCC_ID]
    assert found(data, "//w:sdt[not(w:sdtPr/w:dataBinding)]//w:t/text()") == ["Example Lab", "RF-7"]
    assert found(data, "//w:date | //w15:dataBinding | //w:sdt[string() = '']") == []


@pytest.mark.parametrize(
    ("code", "name", "part", "path"),
    [
        (r'DOCPROPERTY "Job number" \* MERGEFORMAT', "Job", "docProps/custom.xml", "/*"),
        ("DOCPROPERTY Company", "Company", "docProps/app.xml", "/*"),
        ("TITLE", "title", "docProps/core.xml", "/*/*[1]"),
        ("DOCVARIABLE Variable", "Variable", "word/settings.xml", "//w:docVar/@w:val"),
    ],
)
@pytest.mark.parametrize(("shown", "stored"), [("Stale", "{{applicant}}"), ("{{applicant}}", "Stale")])
def test_a_field_and_its_property_are_both_filled(code, name, part, path, shown, stored):
    data = exhibit_in(made_by_word(line(field(code, shown)), stored={name: stored}))
    assert (text_of(data, "//w:t"), text_of(data, path, part)) == (APPLICANT, APPLICANT)


def test_the_exhibits_place_may_be_a_control_and_may_start_a_bookmark():
    place = line('<w:bookmarkStart w:id="0" w:name="_GoBack"/>', "{{exhibit}}")
    body = f'<w:sdt><w:sdtPr/><w:sdtContent>{place}</w:sdtContent></w:sdt><w:bookmarkEnd w:id="0"/>{line("Annex")}'
    data = exhibit_in(cleaned_template(made_by_word(body)))
    assert text_of(data, "/*").endswith("— End of report —Annex")


def _first_page_only():
    margins = {"header-first": line("No. {{report_number}}"), "header-default": line("Lab")}
    return made_by_word(line("Cover"), section(*margins, first_differs=True), margins)


def _odd_pages_only():
    margins = {"header-default": line("No. {{report_number}}")}
    return made_by_word(line("Cover"), section(*margins, first_differs=True), margins, "<w:evenAndOddHeaders/>")


def _cover_section_only():
    margins = {
        "header-default": line("No. {{report_number}}"),
        "header-default-2": line(run("{{report_number}}", "<w:vanish/>")),
    }
    ending = f"<w:p><w:pPr>{section('header-default')}</w:pPr></w:p>"
    front = f"<w:sdt><w:sdtPr/><w:sdtContent>{line('Cover')}{ending}</w:sdtContent></w:sdt>"
    body = front + line("Contents") + PAGE_BREAK
    return made_by_word(body, section("header-default-2", first_differs=True), margins)


@needs_libreoffice
@pytest.mark.parametrize(
    ("template", "number"), [(_first_page_only, ""), (_odd_pages_only, "RF-7"), (_cover_section_only, "")]
)
def test_every_page_says_once_that_it_is_a_draft_or_gives_its_number(tmp_path, template, number):
    pages = converted(exhibit_in(cleaned_template(template()), number), tmp_path)
    mark = rf"^No\. {number or 'DRAFT'}|{number or 'DRAFT'}(?:, page \d+)?$"
    assert len(pages) > 3
    assert [len(re.findall(mark, page)) for page in pages] == [1] * len(pages)
