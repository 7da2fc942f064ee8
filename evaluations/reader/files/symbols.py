"""The characters of the Symbol font."""

# Word, and the PDFs made from it, store them by their code in that font, often with F000 added.
SYMBOLS = {
    **{ord(char): char for char in " %()+,./0123456789:;<=>[]"},
    **{0x2A: "*", 0x2D: "-", 0x57: "Ω", 0x6D: "µ", 0x70: "π", 0x7E: "~", 0xA3: "≤", 0xB0: "°", 0xB1: "±"},
    **{0xB3: "≥", 0xB4: "×"},
}
PRIVATE_SYMBOLS = {0xF000 + code: char for code, char in SYMBOLS.items()}
