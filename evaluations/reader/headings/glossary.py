"""Spanish and Portuguese headings, word for word in English, so that one vocabulary judges them all."""

import re
import unicodedata

# Each of these shows that a heading is in one of the two languages. They are written without accents.
_TELLING = {
    r"ciclo (?:de trabajo|de trabalho|util|de servicio|de operacao)": "duty cycle",
    r"(?:ancho|largura) de (?:banda|faixa)": "bandwidth",
    r"(?:tasa|taxa|velocidad) de (?:datos|dados)": "data rate",
    r"intensidade? d[eo]l? campo": "field strength",
    r"(?:ajuste|configuracion|configuracao|indice) de(?: la)? potencia": "power setting",
    r"(?:fuente|fonte) de alimenta\w+|alimentacion|alimentacao": "supply",
    r"potencias?": "power",
    r"fre[cq]uencias?": "frequency",
    r"ganancia|ganho": "gain",
    r"distancia": "distance",
    r"separacion|separacao|afastamento": "separation",
    r"tolerancia": "tolerance",
    r"maxim[oa]s?": "max",
    r"minim[oa]s?": "min",
    r"medid[oa]s?|medicion|medicao": "measured",
    r"condu[cz]id[oa]": "conducted",
    r"i?r?radiad[oa]": "radiated",
    r"p\.?i\.?r\.?e": "eirp",
    r"declarad[oa]": "declared",
    r"objetivo|alvo": "target",
    r"tipic[oa]": "typical",
    r"promedio|promediad[oa]": "average",
    r"pico": "peak",
    r"limites?": "limit",
    r"umbral|limiar": "threshold",
    r"densidade?": "density",
    r"permitid[oa]": "allowed",
    r"perdidas?|perdas?": "loss",
    r"margen|margem": "margin",
    r"incertidumbre|incerteza": "uncertainty",
    r"consumo|consumida": "consumption",
    r"tension|tensao|voltaje": "voltage",
    r"modos?": "mode",
    r"modulacion|modulacao": "modulation",
    r"tecnologia": "technology",
    r"transmisor|transmissor": "transmitter",
    r"canal|canales|canais": "channel",
    r"banda": "band",
    r"antena": "antenna",
    r"antenas": "antennas",
    r"observacion(?:es)?|observac(?:ao|oes)": "remark",
    r"fecha": "date",
    r"temperatura": "temperature",
    r"ajuste|sintonia": "tune-up",
    r"extremidad(?:es)?": "extremity",
}
# These may be English too, or mean nothing alone.
_OTHERS = {
    r"medi[oa]": "average",
    r"p\.?r\.?a": "erp",
    r"salida|saida": "output",
    r"entrada": "input",
    r"rango|faixa|intervalo|gama": "range",
    r"cuerpo|corpo": "body",
    r"cabeza|cabeca": "head",
    r"usuario": "user",
    r"uso": "use",
    r"ensayo|ensaio|prueba|teste": "test",
    r"evaluacion|avaliacao": "evaluation",
    r"recepcion|recepcao": "receive",
    r"numerica": "numeric",
    r"cadena|cadeia": "chain",
    r"puerto|porta": "port",
    r"portadora": "carrier",
    r"espectral": "spectral",
    r"tipo": "type",
    r"segur[oa]|seguridad|seguranca": "safe",
    r"calculad[oa]": "calculated",
    r"superior": "upper",
    r"con|com|incluid[oa]|incluyendo|incluindo": "with",
    r"sin|sem": "without",
    r"por|cada": "per",
    r"de|del|d[ao]s?|el|l[ao]s?|al?|ao|en|em": "",
}
_WORDS = _TELLING | _OTHERS
_ENGLISH = list(_WORDS.values())
_IS_FOREIGN = re.compile(rf"(?<![a-z])(?:{'|'.join(_TELLING)})(?![a-z])")
_WORD = re.compile(rf"(?<![a-z])(?:{'|'.join(f'({pattern})' for pattern in _WORDS)})(?![a-z])")


def in_english(folded: str) -> str:
    bare = re.sub(r"(?<=[a-z])[\u0300-\u036f]", "", unicodedata.normalize("NFD", folded))
    if not _IS_FOREIGN.search(bare) and not re.search("máx|mín", folded):
        return folded
    return " ".join(_WORD.sub(lambda word: _ENGLISH[(word.lastindex or 1) - 1], bare).split())
