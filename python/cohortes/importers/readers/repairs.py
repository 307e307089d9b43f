"""Two habits of INE's pivoted CSV that no CSV reader allows for."""

import re

# Its first header row starts and ends with the separator.
_HEADER = re.compile(rb"^ ?([,;\t])[^\r\n]*\w[^\r\n]*\1\r?$", re.MULTILINE)
_LABEL_WITH_COMMAS = re.compile(rb'(?:^|(?<=,))[^",\r\n]+(?:, [^\d\s",][^",\r\n]*)+', re.MULTILINE)


def repaired(text: bytes) -> bytes:
    header = _HEADER.search(text[: 2**16])
    if not header:
        return text
    mark = header[1]
    # A missing figure is `""`, with no separator after it.
    if re.search(re.escape(mark) + rb'""[\d"\r\n]', text):
        glued = rb'(?<=%b)(?:"")+(?=[\d\r\n.-]|\Z)' % re.escape(mark)
        text = re.sub(glued, lambda run: mark * (len(run[0]) // 2), text)
    # Labels such as `Balears, Illes` have no quotes; a separator has no space after it.
    if mark == b"," and not re.search(rb"\d, +\d", text):
        lines = text.splitlines(keepends=True)
        quote = rb'"\g<0>"'
        text = b"".join(
            line if re.search(rb'"[^",]', line) else _LABEL_WITH_COMMAS.sub(quote, line)
            for line in lines
        )
    return text
