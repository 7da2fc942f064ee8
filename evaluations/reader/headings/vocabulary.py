"""The words that labs head their columns and tables with. Data only: to teach a spelling, add it here.

A heading is matched as its letters run together (narrow columns break words), then a space, then its words.
"""

from enum import StrEnum
from typing import Final

from ...rules.inputs.identifiers import IDENTITY
from ...rules.inputs.marks import MARKET_KEYS


class Meaning(StrEnum):
    IGNORED = "Not used"
    RADIO = "Radio"
    ANTENNA = "Antenna"
    PORT = "Antenna port"
    MODE = "Mode"
    DETAIL = "Band, rate or bandwidth"
    CHANNEL = "Channel"
    FREQUENCY = "Frequency"
    MEASURED = "Measured power"
    PEAK = "Peak power"
    AVERAGE = "Average power"
    OUTPUT_LIMIT = "Output power limit"
    TUNE_UP = "Tune-up range"
    TARGET = "Tune-up target"
    TOLERANCE = "Tune-up tolerance"
    TUNE_UP_MIN = "Tune-up minimum"
    TUNE_UP_MAX = "Tune-up maximum"
    FIELD = "Field strength"
    FIELD_DISTANCE = "Field distance"
    DUTY = "Duty cycle"
    BASIS = "Power basis"
    GAIN = "Antenna gain"
    RADIO_GAIN = "Gain of the radio"
    CABLE_LOSS = "Antenna cable loss"
    DISTANCE = "Head and body distance"
    EXTREMITY_DISTANCE = "Extremity distance"
    SAR_1G = "Reported 1-g SAR"
    SAR_10G = "Reported 10-g SAR"
    DENSITY = "Reported power density"
    ANTENNA_TYPE = "Antenna type"
    POWER_REPORT = "Test report"
    SAR_REPORT = "SAR report"
    RESULT = "Result, to check"
    LIMIT = "Exposure limit, to check"
    THRESHOLD = "Threshold, to check"
    OWN = "Column of our own format"


M = Meaning
MEASURED_POWERS = (M.MEASURED, M.PEAK, M.AVERAGE)
TUNE_UPS = (M.TUNE_UP, M.TARGET, M.TOLERANCE, M.TUNE_UP_MIN, M.TUNE_UP_MAX)
POWERS = (*MEASURED_POWERS, *TUNE_UPS, M.FIELD)
CHECKED = (M.RESULT, M.LIMIT, M.THRESHOLD)
DISTANCES = (M.DISTANCE, M.EXTREMITY_DISTANCE, M.FIELD_DISTANCE)

# Columns that only our own format has. Each holds the input of its name.
OF_MODE: Final = ("mimo", "streams", "directional_gain_dbi", "cellular_band", "eirp_limit_dbm")
OF_DEVICE = (
    *(*IDENTITY, "applicant_contact"),
    *("population", "never_together", "distance_note", "simultaneous_note", "markets"),
    *("body_name", "extremity_name", "job_number", "tested_model"),
)
# A cell holds one line, and only so much. So these are escaped, and go on in columns that end in _2, _3 and so on.
LONG_TEXTS = ("family_models", "family_differences", "paragraphs", *(f"paragraphs_{key}" for key in MARKET_KEYS))
MOST_PIECES = 16
OF_HOUSING = ("fcc_id", "ised_number", "pmn", "hvin", "model", "fvin", "hmn")
OWN_COLUMNS = (
    *OF_MODE,
    *("positions_mm", "position_sar_w_kg", "antenna_list_dbi", "at_highest_gain", "in_groups", "peak_separations_mm"),
    *("from_radio", "bandwidth_mhz", "power_transfer", "markets"),
    *("option_loss_db", "option_reduction_db", "option_distance_mm", "eirp_as_power", "density_report", "housing"),
    *(f"device_{name}" for name in OF_DEVICE),
    *("device_housings", *(f"device_housing_{name}" for name in OF_HOUSING)),
    *(f"device_{name}" for name in LONG_TEXTS),
    *(f"device_{name}_{number}" for name in LONG_TEXTS for number in range(2, MOST_PIECES + 1)),
)
# The headers that the product exports, with their units.
CANONICAL = {
    "radio": (M.RADIO, ""),
    "mode": (M.MODE, ""),
    "channel": (M.CHANNEL, ""),
    "frequency_mhz": (M.FREQUENCY, "mhz"),
    "peak_dbm": (M.PEAK, "dbm"),
    "average_dbm": (M.AVERAGE, "dbm"),
    "limit_dbm": (M.OUTPUT_LIMIT, "dbm"),
    "tune_up_dbm": (M.TUNE_UP, "dbm"),
    "tune_up_mw": (M.TUNE_UP_MAX, "mw"),
    "field_dbuv_m": (M.FIELD, "dbuv/m"),
    "field_distance_m": (M.FIELD_DISTANCE, "m"),
    "duty_percent": (M.DUTY, "%"),
    "power_basis": (M.BASIS, ""),
    "gain_dbi": (M.GAIN, "dbi"),
    "sar_1g_w_kg": (M.SAR_1G, "w/kg"),
    "sar_10g_w_kg": (M.SAR_10G, "w/kg"),
    "distance_mm": (M.DISTANCE, "mm"),
    "extremity_distance_mm": (M.EXTREMITY_DISTANCE, "mm"),
    "radio_gain_dbi": (M.RADIO_GAIN, "dbi"),
    "antenna_type": (M.ANTENNA_TYPE, ""),
    "power_report": (M.POWER_REPORT, ""),
    "sar_report": (M.SAR_REPORT, ""),
    "antenna_port": (M.PORT, ""),
    "cable_loss_db": (M.CABLE_LOSS, "db"),
    "density_w_m2": (M.DENSITY, "w/m2"),
    **dict.fromkeys(OWN_COLUMNS, (M.OWN, "")),
}
# Exported results are headed with this, and are not read back.
EXPORTED_RESULT = "computed_"

# Each unit's label, and its spellings in a heading. The longer of two that overlap comes first.
UNITS = {
    "mw/cm2": ("mW/cm²", r"mw ?/ ?cm(?: ?\^? ?2)?"),
    "w/m2": ("W/m²", r"w ?/ ?m(?: ?\^? ?2)?"),
    "w/kg": ("W/kg", r"w ?/ ?kg|mw ?/ ?g"),
    "dbuv/m": ("dBµV/m", r"db ?\(?uv(?: ?/ ?m)?"),
    "v/m": ("V/m", r"v ?/ ?m"),
    "a/m": ("A/m", r"a ?/ ?m"),
    "uv/m": ("µV/m", r"[mu][va] ?/ ?m"),
    "dbm": ("dBm", "dbm"),
    "dbw": ("dBW", "dbw"),
    "dbi": ("dBi", "dbi"),
    "dbd": ("dBd", "dbd"),
    "db": ("dB", "db"),
    "mw": ("mW", "mw|milliwatts?"),
    "uw": ("µW", "uw"),
    "w": ("W", "w(?!/)|watts?"),
    "ghz": ("GHz", "ghz"),
    "mhz": ("MHz", "mhz"),
    "khz": ("kHz", "khz"),
    "hz": ("Hz", "hz"),
    "mm": ("mm", "mm"),
    "cm": ("cm", "cm"),
    "m": ("m", "m|meters?|metres?"),
    "%": ("%", "%|percent"),
    "numeric": ("numeric", "n[ue]mb?[ea]?ric(?:al)?|line?a?r|num|数值"),
    "ratio": ("share of 1", "ratio|fraction"),
}
POWER_UNITS = ("dbm", "mw", "w", "uw", "dbw")
FREQUENCY_UNITS = ("mhz", "ghz", "khz", "hz")
UNITS_OF = {
    M.FREQUENCY: FREQUENCY_UNITS,
    **dict.fromkeys((*MEASURED_POWERS, *TUNE_UPS, M.OUTPUT_LIMIT), POWER_UNITS),
    M.TOLERANCE: ("db", "dbm", "%"),
    M.FIELD: ("dbuv/m",),
    **dict.fromkeys(DISTANCES, ("mm", "cm", "m")),
    M.DUTY: ("%", "ratio", "db"),
    **dict.fromkeys((M.GAIN, M.RADIO_GAIN), ("dbi", "dbd", "numeric", "db")),
    **dict.fromkeys((M.SAR_1G, M.SAR_10G), ("w/kg",)),
    M.CABLE_LOSS: ("db",),
    M.DENSITY: ("w/m2", "mw/cm2"),
}

SAYS_EXTREMITY = r"extremit|limb|10g"
_POWER = r"power|\bpwr\b|\bp\b|\bpout\b|output|\blevel|eirp|\berp\b|leistung|功率|電力|出力|출력|전력"
_TUNE_UP = r"tune|tuning|turnup|tunup|tolerance|toleranz|调谐|調諧|튠업"
_MAX = r"max|upper|\bhigh|最大|最高|上限|최대"
_DISTANCE = r"distance|separation|\bdist\b|^[dr] |abstand|entfernung|距离|距離|거리"
_LIMIT = r"limit|grenzwert|限值|限制|기준"
_POWER_UNIT = r"<(dbm|mw|w|uw|dbw)>"
_DECLARED = r"declar|specified|manufactur|guaranteed|标称|宣告|声明"
_NO_LEVEL = r"^(?!.*<(dbm|mw|w|uw|dbw|dbi|dbd|numeric|dbuv/m)>)"
_NO_UNIT = r"^(?!.*<(dbm|mw|w|uw|dbw|dbi|dbd|db|numeric|dbuv/m|[av]/m|uv/m|w/kg|[cm]?m|%)>)"
# What is added to a reading. It bears on exposure unless the table shows that it is included.
CORRECTION = r"\bloss\b|cableloss|correction|attenuat|offset.*<db>|factor.*<db>|线损|線損"
REDUCTION = r"reduction|backoff|derating"
RESOURCES = r"\b(rb|ru)s?\b|resource(block|unit)"
SETTING = r"setting|\bset\b|power(index|code|class|table)|pwrindex|register"
_AVERAGE = r"average|\bavg?\b|\bave\b|\brms\b|\bmean\b|mittel|平均|평균"

# The first line that fits decides. Every pattern on a line must be found. <unit> stands for a unit.
# None is for what looks like a heading that we know, and is not.
HEADINGS: list[tuple[Meaning | None, tuple[str, ...]]] = [
    (None, (r"margin|headroom|factor|scaling", _NO_LEVEL + "|margin", rf"{_TUNE_UP}|production|design|safety")),
    (None, (r"gain", r"\b(pa|lna|amp|bf|fem)\b|amplifier|beamform|array|processing")),
    (M.IGNORED, (r"<√>|sqrt|margin|uncertaint|\bpsd\b|spectral|^(remark|comment)|^notes? |\brssi\b|sensitivity",)),
    (M.IGNORED, (r"remark|comment", _NO_LEVEL)),
    (M.IGNORED, (SETTING, r"^(?!.*(output|conducted|measured|peak|average|tune).*<(dbm|mw)>)(?!.*(gain|distance))")),
    (
        M.IGNORED,
        (
            r"supply|volt|current|battery|consumption|adapter|电压|電壓|spannung",
            r"^(?!.*<db[mid]>)(?!.*(output|conducted))",
        ),
    ),
    (M.IGNORED, (r"freq|<[kmg]?hz>", r"error|deviation|drift|stability|offset|toleran|\bppm\b|\b[rv]bw\b|span\b")),
    (M.DUTY, (r"duty|timeav|frameav", r"<db>", _NO_LEVEL)),
    (M.IGNORED, (CORRECTION, _NO_LEVEL)),
    (M.IGNORED, (REDUCTION, r"<db>", _NO_LEVEL, r"^(?!.*(gain|after|with|incl))")),
    (M.RESULT, (_DISTANCE, r"\bsafe|complian|calculated|\bmpe\b|required", _NO_LEVEL)),
    (M.DETAIL, (r"width|\bo?bw\b|spacing|datarate|\brate\b|\bmcs\b|带宽|頻寬|bandbreite|대역폭", _NO_LEVEL)),
    (M.DETAIL, (rf"{RESOURCES}|\bscs\b.*<khz>", _NO_UNIT)),
    (M.IGNORED, (rf"{_LIMIT}|result", r"<[kmg]?hz>|\bms\b|\bppm\b", _NO_LEVEL)),
    (M.TOLERANCE, (r"toleran|\btol\b|公差|容差", r"<%>", _NO_LEVEL, r"^(?!.*(duty|gain|distance|limit))")),
    (M.RESULT, (r"<ratio>|<%>|(share|fraction)of", rf"{_LIMIT}|\bmpe\b|exposure|\bsar\b|result|th\b|threshold|^ ")),
    (M.TUNE_UP_MAX, (r"tune|turnup", rf"upper|上限|{_LIMIT}", r"^(?!.*toleran.*<db>)")),
    (M.TUNE_UP_MAX, (rf"{_DECLARED}|production|factory|\brated", _LIMIT, r"<dbm>")),
    (M.LIMIT, (_LIMIT, r"<mw/cm2>|<w/m2>|<w/kg>|exempt|exclusion|threshold|exposure|\bsar\b|\bmpe\b")),
    (M.OUTPUT_LIMIT, (_LIMIT, r"<dbm>|output|conducted")),
    (M.IGNORED, (_LIMIT, r"<dbuv/m>|<uv/m>")),
    (M.LIMIT, (rf"{_LIMIT}|referencelevel|\bpth\b|\berpth\b|\bpmax\b.*threshold",)),
    # Any other power density is a result that was worked out from the power.
    (M.DENSITY, (r"reported|scaled", r"density|\b(ps|i)?pd\b", r"^(?!.*(calc|estimat|predict|absor|\bapd\b|<%>))")),
    (M.RESULT, (r"<mw/cm2>|<w/m2>|density|功率密度|leistungsdichte",)),
    (M.SAR_10G, (r"reported|scaled", r"sar", r"10g")),
    (M.SAR_1G, (r"reported|scaled", r"sar", r"1g")),
    (M.RESULT, (r"estimated.*sar|sar.*estimated",)),
    (None, (r"<w/kg>|<uv/m>|(measured|reported|scaled|max)\w*sar\w* |^sar(1g|10g)? ",)),
    (
        None,
        (
            r"chains|streams|antennas|ports|\bn ?(tx|ss|ant)\b|(number|no)of(tx|ant|transm)",
            _NO_LEVEL,
            "^(?!.*<[cm]?m>)",
        ),
    ),
    (M.RESULT, (r"<[av]/m>",)),
    (M.RESULT, (r"calc", r"threshold|exclusion|value|result")),
    (M.THRESHOLD, (r"threshold|exclusion|exemption|阈值|閾值",)),
    (M.FIELD, (r"<dbuv/m>",)),
    (M.FIELD_DISTANCE, (_DISTANCE, r"field|measur")),
    (M.EXTREMITY_DISTANCE, (_DISTANCE, SAYS_EXTREMITY + r"|\bhands?\b|wrist")),
    (M.DISTANCE, (_DISTANCE, rf"^(?!.*{_POWER_UNIT})")),
    (M.DUTY, (r"duty|tastgrad|tastverh|占空比|佔空比|듀티", rf"^(?!.*{_POWER_UNIT})")),
    (M.GAIN, (r"gain|^g |gewinn|增益|利得|이득|<dbi>|<dbd>", rf"^(?!.*{_POWER_UNIT})")),
    (M.FIELD, (r"fieldstrength|feldst|场强|場強",)),
    (M.TOLERANCE, (r"toleran|\btol\b", r"<db>", _NO_LEVEL, r"^(?!.*(target|nominal|incl|with))")),
    (M.TUNE_UP_MAX, (rf"{_TUNE_UP}|target", _MAX)),
    (M.TUNE_UP_MAX, (rf"{_DECLARED}|\brated|nominal", _MAX, rf"{_POWER}|{_POWER_UNIT}")),
    (M.TUNE_UP_MIN, (_TUNE_UP, r"\bmin|lower|下限")),
    (M.TUNE_UP, (r"target|nominal", r"toleran|<±>")),
    (M.TARGET, (r"target|nominal|\brated|sollwert|目标|目標|标称|목표",)),
    (M.TUNE_UP, (_TUNE_UP, rf"{_POWER}|range|incl|with")),
    (M.TOLERANCE, (r"toleran|公差|容差|误差|誤差|오차|^ *<±>",)),
    (M.TUNE_UP, (_TUNE_UP,)),
    (M.TUNE_UP, (_DECLARED, rf"{_POWER}|{_POWER_UNIT}")),
    (M.FREQUENCY, (r"freq|^fc? |频率|頻率|频点|周波数|주파수|<[kmg]?hz>", rf"^(?!.*({_POWER_UNIT}|power))")),
    (M.TUNE_UP, (r"^(power)?range |范围|範圍",)),
    (M.BASIS, (r"basis|^power(type|kind) ",)),
    (M.PEAK, (r"(?<!s)peak|peak\b|\bpk\b|spitze|峰值|첨두",)),
    (M.AVERAGE, (_AVERAGE,)),
    (M.MEASURED, (rf"{_POWER}|{_POWER_UNIT}|^conducted |^measured ",)),
    (M.RESULT, (r"result|calc|^value |^mpe |^s |ergebnis|结果|結果|计算|결과",)),
    (M.ANTENNA_TYPE, (r"^ant(enna)?type ",)),
    (M.ANTENNA, (r"^(tx)?(ant|antenna|antenne|chain|port|天线|天線)(no|port|id)? ",)),
    (M.CHANNEL, (r"channel|\bch\b|\bchan\b|kanal|信道|通道|频道|頻道|채널|チャ",)),
    (M.RADIO, (r"^(radio|transmitter|module|function|funk|无线|無線)(name|type)? ",)),
    (
        M.MODE,
        (
            r"\bmodes?\b|^\w*mode |modul|modus|^type |technolog|protocol|standard|betriebsart"
            r"|模式|调制|調變|모드|변조|モード",
        ),
    ),
    (M.DETAIL, (r"\bband\b|频段|頻段",)),
    (
        M.IGNORED,
        (
            r"\b(date|time|timestamp|period|duration|temp|temperature|temperatur|humidity|pressure|rh|datum|zeit|due"
            r"|no|nr|number|index|item|row|line|seq|step|run|id|sn|serial|sample|dut|eut|lot|batch|job|order|project|model"
            r"|operator|tester|engineer|by|verdict|status|pass|firmware|fw|sw|hw|version|rev|revision|page|report|clause"
            r"|section|rule|plot|figure|file|equipment|instrument|manufacturer|cal|calibration|description|site|chamber"
            r"|condition|conditions|pol|polarity|polari[sz]ation|azimuth|angle|detector|packet|payload|sf|spreading"
            r"|slots?|timeslots?|coding|guard|gi|tones?|scs|v|vdc|vac|vcc|vbat|vdd|ma|c)\b"
            r"|序号|序號|编号|編號|日期|时间|時間|温度|溫度|湿度|濕度|判定|번호|날짜|온도",
            _NO_UNIT,
            # "Sample 2" may head that sample's power.
            r"^(?!.*\b(sample|dut|eut|run|lot|batch|site|chamber|condition) ?\d)",
        ),
    ),
    (M.IGNORED, (r"\bmpr\b|backoff|humid|\brh\b|\bevm\b|\b[pb]er\b|height|湿度|濕度|feucht", _NO_LEVEL)),
]
TIME_AVERAGED = r"time(based)?a(verage|vg)|frame(based)?a(verage|vg)|sourcebased|duty|时间平均|時間平均"
SAYS_MAX = _MAX
SAYS_AVERAGE = _AVERAGE
SAYS_MEASURED = r"measure|conducted|output|peak|average|实测|测量"
SAYS_TECHNOLOGY = r"technolog|^type "
SAYS_TOTAL = r"total|\bsum\b|combined|\bmimo\b"
SAYS_ONE_ANTENNA = (
    r"(ant|antenna|antenne|chain|port|path|core|[tr]x|天线|天線)[0-9]|\b(ant|antenna|chain|port|path) [a-d]\b"
    r"|\b(main|aux|primary|secondary)\b"
)
SAYS_AT_ONCE = r"mimo|\bcdd\b|txbf|beam ?form|\b[2-8] ?tx\b"
SAYS_CORRELATED = r"txbf|\bbf\b|beam ?form|(?<!un)correlated|non[- ]?cdd"
SAYS_DIRECTIONAL = r"directional|total|composite"
SAYS_BODY = r"body|head|trunk|torso|\b1 ?g\b|\ball\b"
SAYS_TARGET = r"target|nominal|\brated|typical|目标|目標|标称"
SAYS_INCLUDED = r"incl|\bwith\b|corrected|final|total|含"
NOT_MEASURED = r"not (?:required|tested|measured|applicable)|n[./]?[rt]\.?"
SAYS_READING = r"reading|\braw\b|meter|analy[sz]er|uncorrected|读值|讀值"
# One quantity under several conditions, of which the highest counts.
SAYS_CONDITION = (
    r"[km]bps|\bmcs|\brate\b|volt|\b\d+ ?v\b|temp|\b[tv](nom|min|max)"
    r"|normal|extreme|\b[nlh][vt]\b|sample|\brun\b"
)
SAYS_EACH_ANTENNA = r"(per|each|single)(tx)?(chain|antenna|ant\b|port|path)"
SAYS_PER = r"(?:\b(?:per|each|single|pro|par|por|je)[- ](?:tx |rf )?|[每单單][个個一根]?)"
# What a transmitter may have several of, each with a share of the power.
PARTS = (
    r"chain|ant(?:enn?[ae]|\b)|port|path|branch|stream|carrier|cc\b|element|module?|transmitter|tx\b|beam|sector|layer"
    r"|tone|subcarrier|p?rb\b|polari[sz]ation|kette|träger|cadena|porteuse|天[线線]|[链鏈]|端口|[载載]波|路"
)
# What may follow a power's unit and a slash without making it a share of the power.
NO_SHARE = (
    r"(?:db\w*|[mu]?w|watts?|[cm]?m\d?|k?g|e\.?i?\.?r\.?p|avg?|average|rms|peak|pk|max|conducted|limit|(?:erp|p) ?th"
    r"|threshold|tolerance|ch|channel)(?![a-z])"
)
SAYS_RECEIVED = r"\brx\b|receiv|rssi"
SAYS_SENT = r"\btx\b|transm|output"
SAYS_RADIATED = r"radiated|\btrp\b|abgestrahlt|辐射|輻射"
SAYS_SCALING = r"scal|crest|compensat|correct"
SAYS_TEST_RANGE = r"test|measur|meas\b|range|chamber|site|mess"
SAYS_LOW_END = r"\b(low|lower|lowest|min|start|from|fl)\b"
SAYS_HIGH_END = r"\b(high|higher|highest|upper|max|stop|end|to|fh)\b"
SAYS_RULE_TABLE = r"averaging(time|mass)|referenceperiod|exposuretier|regionof(the)?body"
# A heading that lowers exposure must consist of these alone.
EXACT_DUTY = (
    r"duty|cycle|factor|max(imum)?|source|based|actual|worst|case|tx|transmit|transmission|declared|operating|rf|in|of"
    r"|time|frame|averag(e|ing)|avg|dc|tastgrad|tastverhältnis|最大|占空比|佔空比|듀티|사이클|비|\d"
)
EXACT_DISTANCE = (
    r"distances?|dist|separation|sep|min(imum)?|test|use|users?|usage|persons?|people|human|evaluat(ion|ed)|exposure"
    r"|assessment|predict(ion|ed)|between|during|normal|intended|closest|nearest|what|is|operation|antenna(?=and)"
    r"|operating|declared|applied|worst|case|to|from|the|of|in|for|and|or|antenna(?=to|from|dist)|eut|device"
    r"|front|back|rear|top|bottom|left|right|sides?|edges?|faces?|surface|radiator|body|head|trunk|torso|worn|limbs?|extremit(y|ies)|hands?|held|wrist|sar|rf|1g|10g|[dr]|\d"
    r"|(mindest)?abstand|entfernung|最小|测试|測試|使用|评估|評估|间隔|距离|距離|최소|이격|거리"
)
EXACT_CABLE_LOSS = (
    r"cables?|coax(ial)?|feed(er|line)?|line|transmission|antenna|ant|rf|tx|connectors?|and|to|total|min(imum)?"
    r"|loss(es)?|attenuation|天[线線]|[馈饋][线線]|[线線]?[损損]耗?"
)
SAYS_FEEDER = r"feed|antenna|\bant\b|transmissionline|天[线線]|[馈饋]"
SAYS_NET_GAIN = r"\bnet|effective|incl|\bwith\b|after|\bless\b|minus|system|total|loss|cable"
# A table with such a column records a measurement, and its loss is the bench's.
SAYS_BENCH = (
    r"reading|\braw\b|powermeter|analy[sz]er|读值|讀值|\bsg\b|\bs g\b|generator|substitut|attenuator|azimuth|preamp"
)
AN_ANTENNA_TYPE = r"pifa|ifa|pcb|fpc|chip|ceramic|dipole|monopole|patch|whip|helical|lds|loop|yagi|panel"
SAYS_EARBUD = r"^(ear(bud|phone|piece)|bud|headset)s?(side)? "
AN_EARBUD = r"^(l|r|left|right|(charging )?case)( (ear)?(bud|phone)?)?$"
NAMES_AN_OPTION = r"^(ant|antenna)?(model|name|option|description|partnumber)(no|number|name)? "
SAYS_SEPARATION = r"separation|user|\buse\b|person|people|human|body|exposure|evaluat|\bmin"
# Words of headings in the languages that write 2,5.
WITH_DECIMAL_COMMA = r"frequenz|leistung|abstand|gewinn|betriebsart|kanal|fréquence|puissance|frecuencia|pot[eê]n[cz]"
SAYS_WIDTH = r"width|\bo?bw\b|带宽|頻寬|bandbreite|대역폭"
SAYS_CHANNEL = r"channel|\bch\b"

# For headings above a table, band rows inside it and sheet names. Matched against the folded text.
RADIO_WORDS = (
    r"wi-?fi|wlan|bluetooth|\bbt(?![a-z])|\bble\b|zigbee|thread|802\.15|\blte\b|\bgsm|wcdma|umts|\bnr\b|\bnfc\b|rfid"
    r"|nb-?iot|\bcat[- ]?m|cellular|\bwwan|lora|\buwb\b|dect|z-?wave|\bsrd\b|u-?nii"
    r"|\b\d(\.\d)? ?g(hz)?\b|蓝牙|藍牙|블루투스|무선랜"
)
MODE_WORDS = r"802\.11 ?[a-z]|\b11[abgn]|[km]bps|[fpa]sk\b|qam|ofdm|\b(v?ht|he) ?\d|\bmode\b|\book\b|模式"
# What a caption says beside the name of its radio or mode.
CAPTION_WORDS = (
    r"the|of|for|and|at|in|tx|mode|rf|sar|mpe|fcc|max(imum)?|measured|measurements?|conducted|output|peak|average"
    r"|transmit(ter)?|powers?|tune[- ]?up|turn[- ]?up|tolerances?|targets?|manufacturing|results?|tests?|data"
    r"|tables?|exposure|evaluation|method|calculations?|exclusion|summary|standalone|channels?|export|template"
    r"|declar(ed|ation)s?|manufacturer'?s?|applicant|customer|client|by|with|per|rated|nominal|production|procedure"
    r"|information|specifications?|limits?|ranges?|levels?|values?|antennas?|gains?|distances?|separation|list|eirp|erp"
    r"|assessment|exemption|density|details?|continued|cont'?d?|including|worst|case|single|general|eut"
    r"|requirements?|applicable|standards?|introduction|scope|criteria|formulas?|(appendix|annex|section)( \w\b)?"
    r"|(sheet|tabelle|table|feuil|hoja|工作表|시트) ?\d*|dbm|mw"
)
TITLE_WORDS = r"report|bericht|报告|報告|보고서|project|model|product|date|page|company|\b(ltd|inc|gmbh)\b|conclusion"
NOTE_WORDS = r"\*|#(?!\w)|(notes?|remarks?|comments?|conclusion|hinweis|anmerkung)\b|注|备注|備註|비고"
SUMMARY_WORDS = r"(total|sum|max(imum)?|worst([- ]case)?|average|summe|合计|最大值?)\.?:?"
