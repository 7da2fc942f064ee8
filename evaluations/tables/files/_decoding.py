"""Bytes to text, in the encodings that labs' spreadsheets save."""

import codecs
import re

from ..grid import TableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A channel table is too short for statistical detectors. Each encoding is instead scored by how much of the
# text falls among its everyday characters (these byte ranges), and among the characters of this trade.
_EVERYDAY = {
    "cp1252": rb"[\x91-\x97\xa0\xb0-\xb2\xb5\xc4\xd6\xd7\xdc\xdf\xe0\xe4\xe7-\xea\xf1\xf3\xf6\xfc]",
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa4-\xc6].",
    "cp932": rb"[\x82\x83\x88-\x98].",
    "mac-roman": rb"[\x80\x85\x86\x8a\x8e\x9a\x9f\xa7]",
}
_OF_THE_TRADE = set(
    "～∼〜（）：，－−≤≦＜㎒㎓㎑㎽㎜㎝㏈μπ０１２３４５６７８９．"
    "频率功模式信道天线增益距离蓝牙低中高无测试输出发射最大平均峰值耗报告"
    "頻線離藍無測試輸發報通周波数力電"
    "주파수모드채널출력전안테나이득거리블루투스무선랜저중고간최대평균시험낮높음"
)
_SAMPLE_CHARACTERS = 2000


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding where that had to be inferred."""
    stated = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide(data)
    try:
        text, inferred = data.decode(stated or "utf-8"), ""
    except UnicodeDecodeError:
        if stated:
            raise TableError(f"The file is damaged: it is not valid {stated.removesuffix('-sig')} text.") from None
        text, inferred = _likeliest(data)
    text = text.rstrip("\x00\x1a")
    if re.search("[\x00-\x08]", text):
        raise TableError("This is not a table that we can read. Use CSV, text, xlsx, xls, ods or docx.")
    return text, inferred


def _wide(data: bytes) -> str | None:
    """UTF-16 without its mark shows as a zero in every other byte."""
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, others, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 10:
            return name
    return None


def _likeliest(data: bytes) -> tuple[str, str]:
    # UTF-8 with a stray byte in it is still UTF-8.
    repaired = data.decode("utf-8", "replace")
    if len(repaired) - len(repaired.encode("ascii", "ignore")) >= 4 * repaired.count("\ufffd"):
        return repaired, "UTF-8 with damaged characters"
    scores = {}
    for name, everyday in _EVERYDAY.items():
        try:
            text = data.decode(name)
        except UnicodeDecodeError:
            continue
        found = re.finditer(r"[^\x00-\x7f]", text)
        sample = [match[0] for match, _ in zip(found, range(_SAMPLE_CHARACTERS), strict=False)]
        points = sum(
            2 if char in _OF_THE_TRADE or char == "±" else bool(re.fullmatch(everyday, char.encode(name), re.S))
            for char in sample
        )
        scores[name] = points / max(len(sample), 1)
    name = max(scores, key=lambda name: scores[name])
    return data.decode(name), name.upper()
