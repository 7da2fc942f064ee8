"""What Word shows is read, and not what the file merely holds."""

import pytest

from evaluations.reader.files import grids_of
from tests.reader.office import archive_of, docx_of, links_to, paragraph, parts_of, run, seen, table
from tests.reader.outcome import outcome

HEAD = ["Frequency (MHz)", "Tune-up (dBm)", "Distance (mm)"]
WHITE = '<w:color w:val="FFFFFF"/>'
NAVY = '<w:shd w:val="clear" w:fill="002060"/>'
EFFECTS = 'xmlns:e="http://schemas.microsoft.com/office/word/2010/wordml"'
STYLES = (
    f'<w:style w:styleId="Paper"><w:rPr>{WHITE}</w:rPr></w:style>'
    '<w:style w:styleId="Blank"><w:basedOn w:val="Paper"/></w:style>'
    f'<w:style w:styleId="Banner"><w:pPr>{NAVY}</w:pPr><w:rPr>{WHITE}</w:rPr></w:style>'
    f'<w:style w:styleId="Dark"><w:tblStylePr w:type="firstRow"><w:rPr>{WHITE}</w:rPr><w:tcPr>{NAVY}</w:tcPr>'
    "</w:tblStylePr></w:style>"
)
THEME = (
    '<w:themeElements><w:clrScheme><w:lt1><w:sysClr val="window" lastClr="FFFFFF"/></w:lt1>'
    '<w:accent1><w:srgbClr val="002060"/></w:accent1></w:clrScheme></w:themeElements>'
)
HIDING = {
    "white": WHITE,
    "nearly white": '<w:color w:val="FAFAFA"/>',
    "an inherited style": '<w:rStyle w:val="Blank"/>',
    "the theme's background": '<w:color w:val="000000" w:themeColor="background1"/>',
    "a tint of the theme": '<w:color w:val="000000" w:themeColor="accent1" w:themeTint="08"/>',
    "its own shading": f'<w:color w:themeColor="accent1"/>{NAVY}',
    "solid shading": '<w:color w:val="FF0000"/><w:shd w:val="solid" w:color="FF0000" w:fill="auto"/>',
    "a black highlight": '<w:highlight w:val="black"/>',
    "a speck": '<w:sz w:val="2"/>',
    "squeezed": '<w:w w:val="1"/>',
    "no fill": f"<e:textFill {EFFECTS}><e:noFill/></e:textFill>",
    "alternatives": f"<mc:AlternateContent><mc:Fallback>{WHITE}</mc:Fallback></mc:AlternateContent>",
    "marked as hidden": "<w:vanish/>",
}


def document(power="9", distance="25", after="", **linked):
    return docx_of(table(HEAD, ["5180", power, distance]) + after, styles=STYLES, theme=THEME, **linked)


def lines(body):
    return seen(grids_of(docx_of(body, styles=STYLES, theme=THEME))[0])


def power_in(data):
    return seen(grids_of(data)[0])[1][1]


@pytest.mark.parametrize("how", HIDING)
def test_an_unseen_digit_is_left_out_or_asked_about(how):
    found = outcome(document(distance=run("5") + run("0", HIDING[how])))
    assert found.rows("distance_mm") == ["5"]
    assert "Row 2: “0” is hidden, so “5” was read." in found.reading.notes
    assert power_in(document(run("2", HIDING[how]) + run("4"))) == "!4 [hidden: 2]"


def test_unseen_signs_points_and_units():
    assert power_in(document(run("-", WHITE) + run("19"))) == "19"
    assert power_in(document(run("1") + run(".", WHITE) + run("9"))) == "19"
    assert power_in(document(run("2 ") + run("m", WHITE) + run("W"))) == "!2 W [hidden: m]"
    assert "hidden: ." in outcome(document(distance=run("2") + run(".", WHITE) + run("5"))).said


def test_text_in_the_colour_of_its_cell_or_page():
    navy = run("2", '<w:color w:val="002060"/>') + run("4", WHITE)
    assert power_in(document(f"<w:tcPr>{NAVY}</w:tcPr>{paragraph(navy)}")) == "!4 [hidden: 2]"
    parts = parts_of(document(navy))
    page = parts["word/document.xml"].replace(b"<w:body>", b'<w:background w:color="002060"/><w:body>')
    assert power_in(archive_of(parts | {"word/document.xml": page})) == "!4 [hidden: 2]"


def test_a_white_row_is_no_channel():
    body = table(HEAD, ["5180", "9", "25"], [run("5200", WHITE), run("22", WHITE), run("25", WHITE)])
    assert lines(body)[2] == ["![hidden: 5200]", "![hidden: 22]", "25"]


def test_white_text_on_a_dark_ground_is_seen():
    white = [run(cell, WHITE) for cell in ("Port 1", "Port 2")]
    shaded = table([f"<w:tcPr>{NAVY}</w:tcPr>{paragraph(cell)}" for cell in white])
    styled = table(white, ["3", "4"]).replace("<w:tbl>", '<w:tbl><w:tblPr><w:tblStyle w:val="Dark"/></w:tblPr>')
    banner = f'<w:p><w:pPr><w:pStyle w:val="Banner"/></w:pPr>{run("Band 7")}</w:p>'
    box = f"<w:r><w:pict><v:shape><v:textbox><w:txbxContent>{paragraph(white[0])}</w:txbxContent></v:textbox></v:shape>"
    grid = grids_of(docx_of(shaded + styled + banner + paragraph(f"{box}</w:pict></w:r>"), styles=STYLES))[0]
    assert seen(grid) == [["Port 1", "Port 2"], ["Port 1", "Port 2"], ["3", "4"], ["Band 7"], ["Port 1"]]
    assert not any(line.hidden for line in grid.lines)


def test_unseen_prose():
    split = paragraph(run("Antenna gain: ") + run("1", WHITE) + run("2 dBi"))
    assert "Antenna gain: 2 dBi [hidden: 1]" in outcome(document(after=split)).said
    whole = outcome(document(after=paragraph(run("Antenna gain: 1 dBi", WHITE))))
    assert whole.reading.gains_dbi == ()
    assert outcome(document(after=paragraph(run("Form 17") + run("b2", WHITE)))).said == ""


def control(saved, path="/d:radio/d:power", kind="<w:text/>", store="{AB}"):
    binding = f'<w:dataBinding w:prefixMappings="xmlns:d=\'urn:lab\'" w:xpath="{path}" w:storeItemID="{store}"/>'
    return f"<w:sdt><w:sdtPr>{binding}{kind}</w:sdtPr><w:sdtContent>{saved and run(saved)}</w:sdtContent></w:sdt>"


def with_stores(power):
    data = '<radio xmlns="urn:lab" level="high"><power>21</power><name>Hub</name></radio>'
    variables = '<w:docVars><w:docVar w:name="Power" w:val="21"/></w:docVars>'
    parts = parts_of(document(power, customXml=data.encode(), settings=variables))
    parts["word/_rels/customXml.rels"] = links_to(customXmlProps="about")
    parts["word/about"] = '<item itemID="{ab}"/>'
    parts["_rels/.rels"] = links_to(**{"core-properties": "core", "custom-properties": "custom"})
    parts["core"] = "<core><subject>21</subject></core>"
    parts["custom"] = '<all><property name="Top power"><text>21</text></property></all>'
    return archive_of(parts)


CHOICES = '<w:dropDownList><w:listItem w:displayText="21" w:value="high"/></w:dropDownList>'


@pytest.mark.parametrize(
    ("content", "cell"),
    [
        (control("9"), "![content control: 21]"),
        (control(""), "![content control: 21]"),
        (control("9", store="{CD}"), "![content control: 21]"),
        (control("9", "/core/subject", store="{6C3C8BC8-F283-45AE-878A-BAB7291924A1}"), "![content control: 21]"),
        (control("21"), "21"),
        (control("21", "/d:radio/@level", CHOICES), "21"),
        (control("9", "/d:radio/d:absent"), "9"),
        (control("9", "]["), "9"),
        (control("Gateway", "/d:radio/d:name"), "Hub"),
    ],
)
def test_a_bound_content_control(content, cell):
    assert power_in(with_stores(content)) == cell


def field(instruction, saved="", begin=""):
    def mark(kind, more=""):
        return f'<w:r><w:fldChar w:fldCharType="{kind}" {more}/></w:r>'

    pieces = "".join(f"<w:r><w:instrText>{piece}</w:instrText></w:r>" for piece in (instruction[:4], instruction[4:]))
    return mark("begin", begin) + pieces + (mark("separate") + run(saved) if saved else "") + mark("end")


@pytest.mark.parametrize(
    ("content", "cell"),
    [
        (run("8") + field(r'SYMBOL 177 \f "Symbol" \s 10') + run("2"), "8±2"),
        (run("8") + field(r"symbol 0xB1 \f Arial", ".") + run("2"), "8±2"),
        (run("3") + '<w:fldSimple w:instr="SYMBOL 126"/>' + run("9"), "3~9"),
        (run("80 ") + field(r"SYMBOL 109 \f Symbol") + run("W"), "80 µW"),
        (field("MACROBUTTON NoMacro 2") + run("1"), "21"),
        (field("SET Old 3", "3") + run("9"), "9"),
        (run("1") + field(r"EQ \f(1,2)"), "!1[field: ?]"),
        (field("=B2+3", "9"), "9"),
        (field("=B2+3", "9", 'w:dirty="true"'), "![field: 9]"),
        (field("REF Top", "9", 'w:dirty="true"'), "![field: 9]"),
        (field('DOCPROPERTY "Top power"', "9"), "![field: 9]"),
        (field('DOCPROPERTY "Top power"', "21.0"), "21.0"),
        (field("DOCVARIABLE power", "9"), "![field: 9]"),
        (field("PAGEREF _Toc12", "9"), "9"),
    ],
)
def test_a_field(content, cell):
    assert power_in(with_stores(content)) == cell


@pytest.mark.parametrize(("needs", "cell"), [("w", "9"), ("other", "21")])
def test_of_alternatives_the_one_that_word_shows_is_read(needs, cell):
    choice = f'<mc:Choice xmlns:other="urn:other" Requires="{needs}">{run("9")}</mc:Choice>'
    both = f"<mc:AlternateContent>{choice}<mc:Fallback>{run('21')}</mc:Fallback></mc:AlternateContent>"
    assert power_in(document(both)) == cell
