"""The radio technologies, by their names and their bands."""

import re
from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True)
class Technology:
    name: str
    words: str
    bands_mhz: tuple[tuple[float, float], ...]
    # Modulations that it never uses.
    foreign: str = r"\book\b|\bask\b"

    def could_send(self, names: str, frequency_mhz: float) -> bool:
        in_band = any(low <= frequency_mhz <= high for low, high in self.bands_mhz)
        return in_band and not re.search(self.foreign, names.casefold())


_NARROWBAND = r"fsk|\book\b|\bask\b|o-?qpsk|dqpsk|\bcss\b|\bsrd\b|proprietary|\bant\+|dect|z-?wave|rfid"
# By its name, or by a combination such as DC_13A_n5A.
EN_DC = r"\ben[- ]?dc\b|\bdc[- ]\d{1,2}[a-d]\b\S{0,20}[- ]n\d"
CHARGER_WORDS = (
    r"charg|\bwp[tc]\b|\bqi ?2?\b|\bwlc\b|power (?:transfer|transmi)|wireless power|airfuel|magsafe|inducti[vo]"
    r"|transfers? (?:power|energy)|\blade|laden\b|ladung|\bcarga|carrega|ricarica|充电|充電|給電|충전"
)
CELLULAR = Technology(
    "Cellular",
    r"\blte|\bgsm|gprs|\bedge ?\d{3}|cdma|umts|\bhs[du]?pa|nb-?iot|\bcat[-. ]?(m|nb|\d)|emtc|\bnr(\b|\d)|5g ?nr|\bwwan"
    rf"|cellular|\b(pcs|dcs) ?1[89]00|\b[ft]dd\b|{EN_DC}",
    ((600, 2399), (2496, 4200)),
    _NARROWBAND,
)
WIFI = Technology(
    "Wi-Fi",
    r"wi[- ]?fi|wlan|802\.11(?!ah)|\b11(a[cx]?|be?|g|n)(?![a-z])|u-?nii|\b(v?ht|he|eht) ?(20|40|80|160|320)\b|무선랜",
    ((2400, 2500), (4900, 7125)),
    _NARROWBAND,
)
BLUETOOTH = Technology(
    "Bluetooth",
    r"blue ?tooth|\bbt(le)?(?![a-z])|\bb?le(?![a-z])|\bedr\b|\b[123]?-?dh[135]\b|8-?dpsk|4[- ]?dqpsk"
    r"|蓝牙|藍牙|블루투스",
    ((2400, 2484),),
    r"\book\b|\bask\b|o-?qpsk|ofdm|\bsrd\b|proprietary|\bant\+",
)
NFC = Technology("NFC", r"\bnfc(?![a-z])", ((13.5, 13.6),), r"\bwpt\b")
TECHNOLOGIES = (
    CELLULAR,
    WIFI,
    BLUETOOTH,
    Technology("LoRa", r"\blora", ((430, 510), (863, 928))),
    Technology("802.15.4", r"802\.15\.4|zig ?bee|\bthread\b", ((2400, 2484),), r"fsk|ofdm|\bsrd\b|proprietary"),
    NFC,
    Technology("RFID", r"\brfid", ((0.1, 0.15), (13.5, 13.6), (865, 928))),
    Technology("DECT", r"\bdect\b", ((1880, 1930),)),
    Technology("Z-Wave", r"\bz-?wave", ((865, 928),)),
    Technology("HaLow", r"802\.11ah|\bhalow", ((863, 928),)),
    Technology("Satellite", r"iridium|globalstar|inmarsat|satellite", ((1610, 1661),)),
    Technology("Radar", r"\bradar|fmcw", ((24_000, 81_000),)),
    Technology("UWB", r"\buwb|ultra[- ]?wide", ((3100, 10_600),)),
)


def folded_name(text: str) -> str:
    """As the patterns for names expect it."""
    return text.casefold().replace("_", " ")


@lru_cache(maxsize=4096)
def technologies_in(text: str) -> tuple[Technology, ...]:
    folded = folded_name(text)
    found = tuple(each for each in TECHNOLOGIES if re.search(each.words, folded))
    # Each of these is often called by both names.
    names = [each.name for each in found]
    if names in (["802.15.4", "UWB"], ["Wi-Fi", "HaLow"], ["Radar", "UWB"]):
        return found[-1:]
    return found[:1] if names == ["NFC", "RFID"] else found


def band_name(frequency_mhz: float) -> str:
    if 2400 <= frequency_mhz <= 2500:
        return "2.4 GHz"
    if frequency_mhz >= 1000:
        return f"{int(frequency_mhz // 1000)} GHz"
    bands = {"433 MHz": (433, 435), "868 MHz": (863, 870), "915 MHz": (902, 928)}
    return next((name for name, (low, high) in bands.items() if low <= frequency_mhz <= high), "Sub-GHz")
