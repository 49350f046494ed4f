"""Tells old code pages apart by whether their accents make French."""

import re

_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_FRENCH_LETTERS = "àâçéèêëîïôùûüœ"
_PUNCTUATION = "«»°’‘“”–—…±©\xa0"
# Some bytes are a letter in both code pages. One is È or Ô, and few words have an Ô.
_FRENCH_SPELLING = re.compile(r"(?i)è|\bîl|œ[ui]|\bà\b|\boù\b|[bcdfmors]û[lrtnc]")
_WORDS_WITH_O = re.compile(
    r"(?i)cô[tmn]|\b(hô[tp]|dôm|[pmr]ôle)|pôt|(rh|tr|sa|z)ône|érôm|[dt]rôl|tôt|ntôm|plôm|chôm|vôt|clôt"
)


def frenchness(text: str) -> int:
    """A score that rises with accents where French has them, and falls with any others."""
    score = len(_FRENCH_SPELLING.findall(text)) + 2 * len(_WORDS_WITH_O.findall(text))
    for found in _NOT_ASCII.finditer(text):
        letter, start = found[0], found.start()
        before, after = text[start - 1 : start], text[start + 1 : start + 2]
        if letter.lower() in _FRENCH_LETTERS:
            among_capitals = before.isupper() and after.isupper()
            wrong_case = before.islower() if letter.isupper() else among_capitals
            cannot_begin = not before.isalpha() and letter.lower() in "ëïôùûü"
            score += -1 if wrong_case or cannot_begin else 2
        elif letter in _PUNCTUATION:
            splits_a_word = before.isalpha() and after.isalpha() and letter not in "’\xa0–"
            score += -1 if splits_a_word else 1
        else:
            score -= 2
    return score
