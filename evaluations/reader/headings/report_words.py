"""The words of radio test reports. Data only, matched against folded text."""

# Titles of sections. Each of the other tests is one pattern, so that a report's tests can be counted.
OTHER_TESTS = (
    r"spectral|density|\bp?psd\b",
    r"band ?width|\bo[bc]w\b|\bebw\b",
    r"band[- ]?edge|restricted (?:frequency )?band|out[- ]of[- ]band|\bmask\b|\boob\b",
    r"conducted (?:emission|disturbance|limit|interference)|power[- ]?line|\bmains\b|line conducted|ac conducted",
    r"stability|frequency (?:error|tolerance|drift)",
    r"duty cycle|on[- ]time|dwell|occupancy|(?:transmi\w+|release|deactivation|cease) time|automatically|tx.sequence",
    r"hopping|(?:channel|frequenc\w+) (?:separation|spacing)",
    r"blocking|adaptiv|\bdfs\b|dynamic frequency|receiver|medium utili|geo-?location",
    r"peak[- ](?:to[- ])?average|\bpapr\b|\bccdf\b|excursion",
    r"adjacent channel|\bacl?[pr]\b|transient|modulation (?:char|limit)|audio|intermodulation",
)
IN_EXHIBITS_TOO = r"duty|^(?!.*spectral).*density|exposure|\bsar\b|\bmpe\b"
OF_AN_EXHIBIT = r"exposure|\bsar\b|\bmpe\b|\ben ?(?:iec )?(?:62311|62479|5066\d)|447498|rss-102|\b2\.109[13]"
EMISSIONS = r"spurious|emissions?\b|harmonic|radiated (?:measurement|disturbance|test)"
FUNDAMENTAL = r"fundamental(?! emission output)|field strength(?! of (?:the )?(?:spurious|harmonic|unwanted))"
EIRP = r"\be\.? ?i\.? ?r\.? ?p(?![a-z])|isotropic"
ERP = r"\be\.? ?r\.? ?p(?![a-z])|effective radiated"
OUTPUT_POWER = (
    r"(?:output|conducted|peak|average|avg|transmit(?:ter|ted)?|tx|rf|max\w*\.?|carrier|radiated|rated)"
    r" ?(?:\(\w+\) )?power(?! (?:spectr|densit|supply|line|sensor|meter|ratio|level density))"
    r"|power output|(?:输出|发射)功率"
)
POWER = (
    rf"{OUTPUT_POWER}|(?:{EIRP}|{ERP})(?! (?:spectr|densit|psd))|tune[- ]?up|^power(?: (?:measurement|test|table))?s?$"
    r"|^rf output$"
)
DESCRIPTION = (
    r"general (?:information|description)|(?:product|eut|dut|device|equipment|technical|test item|sample)'?s?"
    r" (?:information|description|specification|details|feature|characteristic|data)|(?:description|details) of"
    r" (?:the )?(?:eut|e\.u\.t|dut|device|equipment|product|test mode|test item)|(?:equipment|device) under test"
    r"|channel list|list of channels|carrier frequenc|test (?:modes?|channels?|frequenc)|operat\w+ (?:mode|frequenc)"
    r"|antennas?\b|^summary|summary of|test summary|result summary"
)
EXPOSURE = r"exposure|\bmpe\b"
OF_THE_LAB = (
    r"uncertaint|instrument|(?:test|measur\w+|support|auxiliary) equipment|equipments? (?:list|used)|list of \w* ?equip"
    r"|calibration|facilit|accreditation|photo|revision|laborator"
)
STEP = r"limits?\b|procedure|set-? ?up|results?\b|\bdata\b|method|requirement|standard|configuration|plots?\b|graphs?\b"

RADIO_STANDARD = r"\b15\.(?:2[0-5]\d|407)\b|\bpart ?(?:15|2[247]|9[056])|\ben ?30[0-3] ?\d{3}|\brss-\d|\bc63\.(?:10|26)"
# These define "RF output power" as an EIRP.
POWER_IS_EIRP = r"\ben ?(?:300 ?328|301 ?893|303 ?687)"
# The rules whose limit is a field strength.
FIELD_STANDARD = r"\b15\.2(?:2[3579]|3[159]|4[59])\b"
FIELD_UNIT = r"db ?\(?uv"
# What an analyser prints around its trace.
PLOT = r"\b(?:[rv]bw|swt|sweep|att(?:en)?|span|ref (?:level|offset|-?\d+)|mkr\d?|marker|center|trig|db/div|res bw)\b"
# The top of its screen, and the marks of its scale.
SCALE = r"\bref(?:erence)?(?: level| value)?:? -?\d|^-?\d?0 dbm$"
# A sentence that gives a rule, and no fact about the radio.
OF_A_RULE = (
    r"\bshall\b|\bmust\b|\bmay\b|limit|exceed|(?:greater|less|more|higher|lower) th[ae]n|[<≤>≥]|\bif\b|\bup to\b"
    r"|based on|\bbelow\b|\babove\b|employing|uncertaint|restricted to|at least"
)
# The lab's own antenna and source.
OF_THE_SET_UP = r"substitut|\bsubst?\b|generator|\bs\.? ?g\b|\bhorn\b|(?:test|receiv\w+|measur\w+|rx) antenna|\bpmea\b"
GAIN = r"(?<![\w.])([-+]? ?\d+(?:[.,]\d+)?) ?\(?(db[id])\b"
GAIN_IN_DB = (
    r"^(?:max\w*\.? )?antenna (?:peak )?gain(?: ?\((?:max|peak)\.?\))?[ :]*"
    r"(?:(-?\d+(?:\.\d+)?) ?db|\(db\)[ :]*(-?\d+(?:\.\d+)?))$"
)
POWER_FIGURE = r"(?<![\w.,])(-?\d+(?:[.,]\d+)?) ?\(?(dbm|mw|w|watts?|dbuv/m)\b(?! ?/| per\b)"
_METRES = r"(?<![\d.])(3|5|10|1|three|ten|one)(?:\.0+)?[- ]?(?:m|meters?|metres?)\b"
TEST_DISTANCE = (
    rf"(?:\bat|@|distance\b\D{{0,20}}?) ?(?:an? )?\(?{_METRES}(?! (?:above|high|height|to \d))"
    rf"|{_METRES}\)? ?(?:away|from|distance|(?:test|measur\w+) distance|semi|anechoic|chamber|full|open|sac\b)"
)
_HERTZ = r"(?:\d{1,2} \d{3}|\d+)(?:[.,]\d+)?"
SPAN = rf"(?<![\w.,])(?:({_HERTZ}) ?([kmg]hz)? ?(?:[-~]|to) ?)?({_HERTZ}) ?([kmg]hz)"
# The label of the radio's own frequencies.
OPERATING = r"frequenc|\bfreq\b|\bbands?\b|\btx\b|transmit|operat"
NOT_SENT = (
    r"\brx\b|receiv|downlink|\bdl\b|gps|gnss|[rv]bw|bandwidth|spacing|separation"
    r"|crystal|clock|oscillator|highest (?!ch)\w"
)
