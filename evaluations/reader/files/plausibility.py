"""How unlikely a text is as a lab's table in a given encoding, in bits. Lower is likelier.

A channel table has too few words for statistical detectors. Here each character costs by how common it is in the
encoding's language and in this trade. Every encoding pays for the same bytes, so the totals can be compared.
"""

import re
from collections.abc import Callable

# Before any character is seen.
PRIOR_BITS = {"cp1252": 0, "gb18030": 0, "cp949": 2, "cp950": 2, "cp932": 3, "cp1251": 3, "mac-roman": 5}
OF_THE_TRADE = frozenset(
    "频率功模式信道天线增益距离蓝牙低中高无测试输出发射最大平均峰值耗报告调制目标公差限结果备注占空比段传导"
    "頻線離藍無測試輸發報通調標結備註傳導周波数力電利得定送許容"
    "주파수모드채널출력전안테나이득거리블루투스무선랜저중고간최대평균시험낮높음측정결과비허용오차역"
)
_WIDE_SIGNS = "±～∼〜（）：，、。－−≤≦＜㎒㎓㎑㎽㎜㎝㏈μπ×°℃·“”　０１２３４５６７８９．"
_COMMON_HANGUL = (
    "가각값개게경계관구그기내는니다단당도동되된들등라로록를름만메면명목문미바방번변보복본부분사상색생서설성세소습식신실"
    "아않야양어없에여연예요우운원월위유으은을의인일입있자작장재적제조종지진체추치크타터트특포표프필하한할함합항해행형호화확"
)
# By the first and second byte: each encoding's everyday characters, then those of its base standard.
_TIERS = {
    "gb18030": ((rb"[\xb0-\xd7][\xa1-\xfe]", 12.5), (rb"[\xa1-\xa3\xd8-\xf7][\xa1-\xfe]", 17), (rb"..", 18)),
    "cp949": ((rb"[\xb0-\xc8][\xa1-\xfe]", 13), (rb"[\xa1-\xa3\xa7\xca-\xfd][\xa1-\xfe]", 20)),
    "cp950": ((rb"[\xa4-\xc5].", 13), (rb"[\xa1\xa2\xc6\xc9-\xf9].", 20)),
    "cp932": ((rb"\x81\x5b|\x82[\x9f-\xf1]|\x83[\x40-\x96]", 7.5), (rb"[\x88-\x98].", 12.5), (rb"[\xa6-\xdf]", 11)),
}
_OTHER_WIDE_BITS = 24
_SIGNS_IN_WORDS = "±µ°²³×·–‘’“”„«»…®™\xa0"
_OTHER_SIGNS = "—•©§€№≤≥π"
_COMMON_LATIN = "äöüßéèàçêñáíóúãÄÖÜÉ"
_COMMON_CYRILLIC = "оеаинтсрвлкмдп"
_RUSSIAN_UNITS = re.compile(r"\b(?:[кМГ]?Гц|дБ[ми]?|м?Вт|[мс]м)\b")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


def bits(sample: str, encoding: str) -> float:
    total: float = PRIOR_BITS[encoding]
    cost: Callable[[str, str, str], float] = _cyrillic_bits if encoding == "cp1251" else _latin_bits
    padded = f" {sample} "
    for match in _NOT_ASCII.finditer(padded):
        before, char, after = padded[match.start() - 1], match[0], padded[match.end()]
        total += _wide_bits(char, encoding) if encoding in _TIERS else cost(before, char, after)
    if encoding == "cp1251":
        total -= 3 * sum(map(len, _RUSSIAN_UNITS.findall(sample)))
    return total


def _wide_bits(char: str, encoding: str) -> float:
    if char in _WIDE_SIGNS:
        return 6
    code = char.encode(encoding)
    tier = next((cost for pattern, cost in _TIERS[encoding] if re.fullmatch(pattern, code, re.S)), _OTHER_WIDE_BITS)
    if "\ue000" <= char <= "\uf8ff":
        return 2 * _OTHER_WIDE_BITS
    # GBK holds the traditional characters too, outside its everyday range.
    if encoding == "gb18030" and b"\xa4" <= char.encode("cp950", "ignore") < b"\xc6":
        tier = min(tier, 15)
    if char in OF_THE_TRADE:
        return tier - 6
    return 8 if char in _COMMON_HANGUL else tier


def _sign_bits(before: str, char: str, after: str) -> float:
    if char in _OTHER_SIGNS:
        return 14 if before.isalpha() or after.isalpha() else 7
    if char not in _SIGNS_IN_WORDS:
        return 16
    crowded = any(not each.isascii() and each != "\xa0" for each in (before, after))
    return 11 if crowded else 5


def _latin_bits(before: str, char: str, after: str) -> float:
    if not "À" <= char <= "ž" or not char.isalpha():
        return _sign_bits(before, char, after)
    cost = 5 if char in _COMMON_LATIN else 9
    # An accented letter stands among plain ones.
    if not any(each.isascii() and each.isalpha() for each in (before, after)):
        cost += 6
    return cost + (6 if before.islower() and (char.isupper() or after.isupper()) else 0)


def _cyrillic_bits(before: str, char: str, after: str) -> float:
    if not "А" <= char <= "я" and char not in "ёіїєІ":
        return 13 if char.isalpha() and char != "µ" else _sign_bits(before, char, after)
    cost = 4 if char.lower() in _COMMON_CYRILLIC else 6
    # A word is in one alphabet, and changes case only after its first letter.
    if any(each.isascii() and each.isalpha() for each in (before, after)):
        cost += 8
    if char.isupper():
        return cost + (7 if before.islower() else 1.5)
    return cost + (2 if not before.isalpha() and not after.isalpha() else 0)
