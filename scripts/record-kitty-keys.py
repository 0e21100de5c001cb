# Records what kitty sends for each key, for crates/core/tests/extended_keys.rs:
#
#   kitty +launch scripts/record-kitty-keys.py > crates/core/tests/kitty-keys.tsv

from contextlib import suppress

import kitty.fast_data_types as kitty
from kitty.constants import str_version

SHIFT, ALT, CTRL, SUPER, HYPER, META, CAPS_LOCK, NUM_LOCK = (1 << bit for bit in range(8))
MODIFIERS = [*range(8), SUPER, HYPER | CTRL, META, CAPS_LOCK | ALT, CAPS_LOCK | CTRL, NUM_LOCK, NUM_LOCK | CTRL]
# No enhancement, those that Keyline asks for, and all of them.
FLAGS = [0, 5, 31]

# Each layout's keys in the order of the US keyboard's, plain and with Shift.
US = "`1234567890-=qwertyuiop[]\\asdfghjkl;'zxcvbnm,./ "
LAYOUTS = {
    "us": (US, '~!@#$%^&*()_+QWERTYUIOP{}|ASDFGHJKL:"ZXCVBNM<>? '),
    "ru": ("ё1234567890-=йцукенгшщзхъ\\фывапролджэячсмитьбю. ", 'Ё!"№;%:?*()_+ЙЦУКЕНГШЩЗХЪ/ФЫВАПРОЛДЖЭЯЧСМИТЬБЮ, '),
    "gr": ("`1234567890-=;ςερτυθιοπ[]\\ασδφγηξκλ;'ζχψωβνμ,./ ", '~!@#$%^&*()_+:ΣΕΡΤΥΘΙΟΠ{}|ΑΣΔΦΓΗΞΚΛ:"ΖΧΨΩΒΝΜ<>? '),
    "fr": ("²&é\"'(-è_çà)=azertyuiop^$*qsdfghjklmùwxcvbn,;:! ", "~1234567890°+AZERTYUIOP¨£µQSDFGHJKLM%WXCVBN?./§ "),
}


def encode(**event):
    sent = kitty.encode_key_for_tty(**event).replace("\\", "\\x5c").replace("\x1b", "\\e")
    return "".join(c if c.isprintable() and c != " " else f"\\x{ord(c):02x}" for c in sent)


def record(name, key, shifted=0, base=0):
    for mods in MODIFIERS:
        is_text = shifted and not mods & ~(SHIFT | NUM_LOCK)
        text = chr(shifted if mods & SHIFT else key) if is_text else ""
        event = dict(key=key, shifted_key=shifted, alternate_key=base, mods=mods, text=text)
        # Kitty 0.26 cuts some legacy chords beyond ASCII down to one byte: those of Latin-1 keys, and Shift+3 as №.
        with suppress(UnicodeDecodeError):
            if not (shifted == ord("№") and mods & SHIFT and not is_text):
                print(name, mods, *[encode(**event, key_encoding_flags=flags) for flags in FLAGS], sep="\t")


print(f"# kitty {str_version}: the key, its modifiers, and what is sent under the flags {FLAGS}")
for layout, (plain, shifted) in LAYOUTS.items():
    for key, capital, base, us_capital in zip(plain, shifted, US, LAYOUTS["us"][1], strict=True):
        if layout == "us" or (key, capital) != (base, us_capital):
            record(f"{layout}:{key}", ord(key), ord(capital), ord(base) if key != base else 0)
for name in dir(kitty):
    if name.startswith("GLFW_FKEY_"):
        record(name.removeprefix("GLFW_FKEY_"), getattr(kitty, name))
