"""Templates with the parts and the markup that Word itself writes."""

from tests.reader.office import archive_of

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml"
NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
    "r": f"{OFFICE}/relationships",
    "v": "urn:schemas-microsoft-com:vml",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}
DECLARED = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in NAMESPACES.items())
DC = "http://purl.org/dc/elements/1.1/"
COVER = "http://schemas.microsoft.com/office/2006/coverPageProps"
COVER_STORE = "{55AF091B-3C7A-41E3-B477-F2FDAA23CFDA}"
PAGE_BREAK = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'


def binding(path, store, prefixes, tag="w:dataBinding"):
    return f'<{tag} w:prefixMappings="{prefixes} " w:xpath="{path}" w:storeItemID="{store}"/>'


def core(name):
    prefixes = f"xmlns:ns0='{DC}' xmlns:ns1='{PACKAGE}/metadata/core-properties'"
    return binding(f"/ns1:coreProperties[1]/ns0:{name}[1]", "{6C3C8BC8-F283-45AE-878A-BAB7291924A1}", prefixes)


def cover(name, tag="w:dataBinding"):
    return binding(f"/ns0:CoverPageProperties[1]/ns0:{name}[1]", COVER_STORE, f"xmlns:ns0='{COVER}'", tag)


COMPANY = binding(
    "/ns0:Properties[1]/ns0:Company[1]",
    "{6668398D-A668-4E3E-A5EB-62B293D839F1}",
    f"xmlns:ns0='{OFFICE}/extended-properties'",
)


def run(text, look=""):
    return f'<w:r>{look and f"<w:rPr>{look}</w:rPr>"}<w:t xml:space="preserve">{text}</w:t></w:r>'


def line(*contents):
    return f"<w:p>{''.join(content if content.startswith('<') else run(content) for content in contents)}</w:p>"


def control(text, bound="", prompts=False, kind="<w:text/>"):
    showing = "<w:showingPlcHdr/>" if prompts else ""
    look = '<w:rStyle w:val="PlaceholderText"/>' if prompts else "<w:b/>"
    return (
        '<w:sdt><w:sdtPr><w:rPr><w:b/></w:rPr><w:placeholder><w:docPart w:val="A1"/></w:placeholder>'
        f"{showing}{bound}{kind}</w:sdtPr><w:sdtContent>{run(text, look)}</w:sdtContent></w:sdt>"
    )


def field(code, result):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return f'{begin}<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>{separate}{run(result)}{end}'


def section(*margins, first_differs=False):
    """A margin is named as "header-first" is, with anything after that."""
    references = "".join(
        '<w:{}Reference w:type="{}" r:id="{name}"/>'.format(*name.split("-"), name=name) for name in margins
    )
    return (
        f'<w:sectPr>{references}<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1440" w:right="1440" '
        'w:bottom="1440" w:left="1440" w:header="708" w:footer="708" w:gutter="0"/>'
        f"{'<w:titlePg/>' if first_differs else ''}</w:sectPr>"
    )


def links(*rows):
    """Each is an id, a kind and a target."""
    entries = []
    for link_id, kind, target in rows:
        full_kind = kind if "/" in kind else f"{OFFICE}/relationships/{kind}"
        mode = ' TargetMode="External"' if ":" in target else ""
        entries.append(f'<Relationship Id="{link_id}" Type="{full_kind}" Target="{target}"{mode}/>')
    return f'<Relationships xmlns="{PACKAGE}/relationships">{"".join(entries)}</Relationships>'


def _part(tag, content):
    return f"<w:{tag} {DECLARED}>{content}</w:{tag}>"


def _block(name, content):
    return (
        f'<w:docPart><w:docPartPr><w:name w:val="{name}"/></w:docPartPr>'
        f"<w:docPartBody>{content}</w:docPartBody></w:docPart>"
    )


def _notes(kind, text):
    separator = f'<w:{kind} w:type="separator" w:id="0"><w:p><w:r><w:separator/></w:r></w:p></w:{kind}>'
    return _part(f"{kind}s", f'{separator}<w:{kind} w:id="1">{line(text)}</w:{kind}>')


def made_by_word(body="", last_section=None, margins=None, settings="", note="A note", stored=None, main="document"):
    """Made from a .dotx. `stored` has the values of properties, by their elements' names."""
    margins = margins or {}
    values = dict.fromkeys(("title", "creator", "Company", "PublishDate", "Abstract", "Job", "Variable"), "")
    values |= stored or {}
    origin = links(("rId1", "attachedTemplate", "file:///C:/Users/ann/Templates/Report.dotx"))
    attached = '<w:attachedTemplate r:id="rId1"/>'
    own = ("styles", "settings", "footnotes", "endnotes")
    types = {
        "word/document.xml": f"{WORD}.{main}.main+xml",
        "word/glossary/document.xml": f"{WORD}.document.glossary+xml",
        "word/glossary/settings.xml": f"{WORD}.settings+xml",
        "docProps/core.xml": "application/vnd.openxmlformats-package.core-properties+xml",
        "docProps/app.xml": "application/vnd.openxmlformats-officedocument.extended-properties+xml",
        "docProps/custom.xml": "application/vnd.openxmlformats-officedocument.custom-properties+xml",
        "customXml/itemProps1.xml": "application/vnd.openxmlformats-officedocument.customXmlProperties+xml",
        **{f"word/{name}.xml": f"{WORD}.{name.split('-')[0]}+xml" for name in (*own, *margins)},
    }
    overrides = "".join(f'<Override PartName="/{name}" ContentType="{kind}"/>' for name, kind in types.items())
    gallery = _block("Sources", line(field("BIBLIOGRAPHY", "None")))
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>',
        "_rels/.rels": links(
            ("rId1", "officeDocument", "word/document.xml"),
            ("rId2", f"{PACKAGE}/relationships/metadata/core-properties", "docProps/core.xml"),
            ("rId3", "extended-properties", "docProps/app.xml"),
            ("rId4", "custom-properties", "docProps/custom.xml"),
        ),
        "word/document.xml": _part("document", f"<w:body>{body}{last_section or section(*margins)}</w:body>"),
        "word/_rels/document.xml.rels": links(
            ("glossary", "glossaryDocument", "glossary/document.xml"),
            ("item", "customXml", "../customXml/item1.xml"),
            *((name, name.split("-")[0], f"{name}.xml") for name in (*own, *margins)),
        ),
        "word/styles.xml": _part(
            "styles",
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>'
            '<w:style w:type="character" w:styleId="PlaceholderText"><w:name w:val="Placeholder Text"/>'
            '<w:rPr><w:color w:val="808080"/></w:rPr></w:style>',
        ),
        "word/settings.xml": _part(
            "settings",
            f'<w:zoom w:val="bestFit"/>{attached}{settings}'
            f'<w:docVars><w:docVar w:name="Variable" w:val="{values["Variable"]}"/></w:docVars>',
        ),
        "word/_rels/settings.xml.rels": origin,
        "word/footnotes.xml": _notes("footnote", note),
        "word/endnotes.xml": _notes("endnote", note),
        "word/glossary/document.xml": _part(
            "glossaryDocument", f"<w:docParts>{_block('A1', line('[Type here]'))}{gallery}</w:docParts>"
        ),
        "word/glossary/_rels/document.xml.rels": links(
            ("rId1", "settings", "settings.xml"), ("rId2", "image", "file:///C:/Users/ann/stamp.png")
        ),
        "word/glossary/settings.xml": _part("settings", attached),
        "word/glossary/_rels/settings.xml.rels": origin,
        "docProps/core.xml": f'<cp:coreProperties xmlns:cp="{PACKAGE}/metadata/core-properties" xmlns:dc="{DC}">'
        f"<dc:title>{values['title']}</dc:title><dc:creator>{values['creator']}</dc:creator></cp:coreProperties>",
        "docProps/app.xml": f'<Properties xmlns="{OFFICE}/extended-properties">'
        f"<Company>{values['Company']}</Company></Properties>",
        "docProps/custom.xml": f'<Properties xmlns="{OFFICE}/custom-properties" xmlns:vt="{OFFICE}/docPropsVTypes">'
        '<property fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="2" name="Job number">'
        f"<vt:lpwstr>{values['Job']}</vt:lpwstr></property></Properties>",
        "customXml/item1.xml": f'<CoverPageProperties xmlns="{COVER}"><PublishDate>{values["PublishDate"]}'
        f"</PublishDate><Abstract>{values['Abstract']}</Abstract>"
        "<CompanyAddress/><CompanyPhone/><CompanyFax/><CompanyEmail/></CoverPageProperties>",
        "customXml/_rels/item1.xml.rels": links(("rId1", "customXmlProps", "itemProps1.xml")),
        "customXml/itemProps1.xml": f'<ds:datastoreItem xmlns:ds="{OFFICE}/customXml" ds:itemID="{COVER_STORE}"/>',
    }
    for name, content in margins.items():
        parts[f"word/{name}.xml"] = _part("hdr" if name.startswith("header") else "ftr", content)
    return archive_of(parts)
