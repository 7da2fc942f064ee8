"""Small exhibits. Their right figures were worked by hand: S = EIRP / (4π × 400 cm²), which is EIRP / 5026.5."""

from weasyprint import HTML

MPE = ("Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Antenna gain (dBi)", "Distance (cm)")
MPE += ("Power density (mW/cm2)", "Limit (mW/cm2)")
# 23 dBm EIRP is 199.5 mW, 30 dBm is 1000 mW and 10 dBm is 10 mW. The limit at 900 MHz is 900/1500.
WIFI = ("802.11b", "2437", "20", "3", "20", "0.0397", "1.0")
LORA = ("LoRa", "900", "27", "3", "20", "0.1989", "0.600")
BLE = ("BLE", "2440", "8", "2", "20", "0.0020", "1.0")
SAR = ("Mode", "Frequency (MHz)", "Tune-up power (mW)", "Distance (mm)", "Result", "Limit")
CITES = "Evaluated under 47 CFR 1.1310."
COMPLIES = "The device complies with the limit."
APART = "The radios cannot transmit simultaneously."


def changed(row, at, cell):
    return (*row[:at], cell, *row[at + 1 :])


def text_of(*parts):
    """A string is a line, and a tuple a row of a table."""
    return "\n".join(f"\n{part}\n" if isinstance(part, str) else "\t".join(part) for part in parts)


def pdf_of(*pages):
    """Each page is a list of sentences and tables; a table is a list of rows."""

    def html(part):
        if isinstance(part, str):
            return f"<p>{part}</p>"
        return f"<table>{''.join('<tr>' + ''.join(f'<td>{cell}' for cell in row) for row in part)}</table>"

    style = "body{font:9pt sans-serif} table{border-collapse:collapse} td{border:.5pt solid;padding:4pt}"
    body = "".join(f"<div style='break-before:page'>{''.join(map(html, page))}</div>" for page in pages)
    return HTML(string=f"<style>{style}</style>{body}").write_pdf()
