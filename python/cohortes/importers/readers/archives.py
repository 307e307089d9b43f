"""Opening a download, however it is packed."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from cohortes.dataset.grids import check_size, read_bytes
from cohortes.dataset.unreadable import UnreadableError
from cohortes.dataset.workbooks import is_workbook
from cohortes.importers.readers.cells import GET_AGAIN

MAX_DEPTH = 3
MAX_MEMBERS = 1000
# Real tables shrink 5 to 50 times. A small archive may unpack to the allowance whatever its ratio.
MAX_RATIO = 300
ALLOWANCE = 64 * 2**20

_NOT_TABLES = re.compile(r"(^|/)(\.|__MACOSX|readme|leeme|licen[cs]e)|\.(pdf|docx?|md)$|/$", re.I)


def unpacked(path: Path) -> Iterator[tuple[str, bytes]]:
    """The name and contents of each table in the file."""
    data = read_bytes(path)
    try:
        yield from _Unpacker(len(data)).contents(path.name, data, 0)
    except (EOFError, OSError, lzma.LZMAError, zipfile.BadZipFile, zlib.error) as error:
        raise UnreadableError(f"it is damaged or cut short ({error})", GET_AGAIN) from error


class _Unpacker:
    def __init__(self, packed_size: int) -> None:
        self.limit = max(ALLOWANCE, MAX_RATIO * packed_size)
        self.size = 0

    def contents(self, name: str, data: bytes, depth: int) -> Iterator[tuple[str, bytes]]:
        if depth > MAX_DEPTH:
            raise UnreadableError("it is archives within archives", "Unpack it first")
        if data.startswith((b"\x1f\x8b", b"\xfd7zXZ")):
            packed = io.BytesIO(data)
            stream = gzip.GzipFile(fileobj=packed) if data[0] == 0x1F else lzma.LZMAFile(packed)  # noqa: SIM115
            name = re.sub(r"\.(gz|xz)$", "", name, flags=re.IGNORECASE)
            yield from self.contents(name, self._drain(stream), depth + 1)
        elif data.startswith(b"PK") and not is_workbook(data):
            yield from self._members(zipfile.ZipFile(io.BytesIO(data)), depth)
        else:
            yield name, data

    def _members(self, archive: zipfile.ZipFile, depth: int) -> Iterator[tuple[str, bytes]]:
        members = [part for part in archive.filelist if not _NOT_TABLES.search(part.filename)]
        if not 0 < len(members) <= MAX_MEMBERS:
            cause = f"the archive holds {len(members):,} tables"
            raise UnreadableError(cause, f"Give one with 1 to {MAX_MEMBERS:,}")
        self._check(self.size + sum(member.file_size for member in members))
        for member in members:
            try:
                stream = archive.open(member)
            except (RuntimeError, NotImplementedError) as error:
                cause = "the archive has a password or an unusual compression"
                raise UnreadableError(cause, "Unpack it first") from error
            name = PurePosixPath(member.filename).name
            yield from self.contents(name, self._drain(stream), depth + 1)

    def _drain(self, stream: IO[bytes] | io.BufferedIOBase) -> bytes:
        contents = io.BytesIO()
        while chunk := stream.read(2**22):
            self.size += contents.write(chunk)
            self._check(self.size)
        return contents.getvalue()

    def _check(self, size: int) -> None:
        check_size(size)
        if size > self.limit:
            cause = f"it unpacks to over {MAX_RATIO} times its size, which no real table does"
            raise UnreadableError(cause, "If you trust it, unpack it first")
