"""The words of our own declaration form. The form is written with them, and known by them when it comes back.

Forms stay with customers for months, so a sentence that is changed must stay known in its old wording too.
"""

TITLE = "Declaration of RF exposure data"
INTRODUCTION = (
    "The test laboratory needs these figures to evaluate the RF exposure of your product. Please fill in the yellow "
    "cells, check the white ones and correct any that is wrong. Then sign the form, and send it back as this Word "
    "file or as a PDF that is printed from it. Grey cells are for your information."
)
PRODUCT = "Product"
# By the field of the device.
IDENTITY = {
    "applicant": "Applicant",
    "product": "Product name",
    "model": "Model",
    "fcc_id": "FCC ID",
    "ised_number": "IC certification number",
}
OF_A_MARKET = (IDENTITY["fcc_id"], IDENTITY["ised_number"])
LABORATORY = "Test laboratory"

POWER = "Output power"
POWER_HELP = (
    "The tune-up is the highest power that any production unit may have, so it is not below what the lab measured. "
    "Give it as a target with its tolerance, such as 17 ± 1.5, or as the maximum alone. Give a duty cycle only if the "
    "design limits it; without one, the radio is taken to transmit all the time."
)
ANTENNAS = "Antennas"
ANTENNAS_HELP = "Give the peak gain in each band. If several antennas may be fitted, add a row for each."
DISTANCES = "Distance from people"
DISTANCES_HELP = (
    "Give the least distance between the antenna and a person in normal use. Give one for the extremities only if "
    "hands, wrists or feet come closer than the head and body do."
)
TOGETHER = "Radios that transmit at the same time"
TOGETHER_HELP = "Answer yes or no. Radios that each have a yes with one another are evaluated as all sending at once."
COILS = "Coils"
COILS_HELP = (
    "Give the highest power that each coil puts out, and its least distance from a person in normal use. Say whether "
    "the device that is being charged touches the charger at the highest load."
)
REMARKS = "Remarks"
SIGNATURE = "Signature"
STATEMENT = (
    "We declare that the figures in the yellow and white cells hold for every production unit, and that we will tell "
    "the test laboratory if any of them changes."
)
SIGNED = ("Name", "Position", "Date", "Signature")
PAGE = "Page"

RADIO = "Radio"
MODE = "Mode"
ANTENNA = "Antenna"
FREQUENCIES = "Frequency (MHz)"
BASIS = "Power basis"
MEASURED = "Measured by the lab (dBm)"
TUNE_UP = "Tune-up (dBm)"
DUTY = "Duty cycle (%)"
ANTENNA_TYPE = "Antenna type"
GAIN = "Peak gain (dBi)"
DISTANCE = "Head and body distance (mm)"
EXTREMITY_DISTANCE = "Extremity distance (mm)"
RADIOS = "Radios"
AT_ONCE = "At the same time? (yes or no)"
COIL = "Coil"
COIL_POWER = "Output power (W)"
CLIENT_TOUCHES = "Touches the charger? (yes or no)"
COIL_DISTANCE = "Distance from people (mm)"
JOINED_BY = " + "

HEADINGS = (TITLE, PRODUCT, POWER, ANTENNAS, DISTANCES, TOGETHER, COILS, REMARKS, SIGNATURE)
PARAGRAPHS = (INTRODUCTION, POWER_HELP, ANTENNAS_HELP, DISTANCES_HELP, TOGETHER_HELP, COILS_HELP, STATEMENT)
