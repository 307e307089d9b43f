"""One address to one file, over a connection that may fail."""

import itertools
import json
import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import requests

from cohortes.dataset.decoding import to_utf8
from cohortes.dataset.grids import MAX_BYTES
from cohortes.dataset.problems import quoted
from cohortes.errors import UserError
from cohortes.importers.readers import is_web_page

Progress = Callable[[str], None]

_WORTH_RETRYING = (408, 425, 429, 500, 502, 503, 504)
_LONGEST_WAIT = 60.0
_PATIENCE_WHILE_PREPARING = 3  # times the retries: four minutes by default
_SECONDS_BETWEEN_REPORTS = 5.0
_TIMEOUTS_IN_ALL = 30  # a server that drips bytes is given up on too


@dataclass(frozen=True)
class Patience:
    timeout: float
    retries: int
    first_wait: float = 1.0


class _PassingError(Exception):
    """A failure that a later attempt may not have."""

    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class _NotReadyError(_PassingError):
    """The server is still preparing the table, which takes it minutes."""


def download(url: str, target: Path, patience: Patience, progress: Progress) -> None:
    for attempt in itertools.count():
        try:
            return _attempt(url, target, patience.timeout, progress)
        except _PassingError as error:
            is_preparing = isinstance(error, _NotReadyError)
            if attempt >= patience.retries * (_PATIENCE_WHILE_PREPARING if is_preparing else 1):
                tries = f" ({attempt + 1} attempts)" * bool(attempt)
                raise UserError(f"{url}: {error}{tries}.") from error
            wait = min(max(patience.first_wait * 2**attempt, error.retry_after), _LONGEST_WAIT)
            progress(f"{error}; trying again in {wait:g} s")
            time.sleep(wait)
    return None


def _attempt(url: str, target: Path, timeout: float, progress: Progress) -> None:
    try:
        with requests.get(url, stream=True, timeout=timeout) as response:
            answer = f"the server answered {response.status_code} {response.reason}"
            if response.status_code in _WORTH_RETRYING:
                asked = response.headers.get("Retry-After", "")
                raise _PassingError(answer, float(asked) if asked.isdecimal() else 0)
            if response.status_code == requests.codes.accepted:
                raise _NotReadyError("the server is still preparing it")
            if response.status_code != requests.codes.ok:
                raise UserError(f"{url}: {answer}.")
            _save(response, target, timeout * _TIMEOUTS_IN_ALL, progress)
    except requests.Timeout as error:
        raise _PassingError(f"no answer in {timeout:g} s") from error
    except requests.exceptions.SSLError as error:
        raise UserError(f"{url}: the secure connection failed ({error}).") from error
    except requests.ConnectionError as error:
        raise _PassingError("the connection failed or stalled") from error
    except (
        requests.exceptions.ChunkedEncodingError,
        requests.exceptions.ContentDecodingError,
    ) as error:
        raise _PassingError("the download was cut off") from error
    except requests.RequestException as error:
        raise UserError(f"{url}: {error}.") from error
    with target.open("rb") as file:
        head = file.read(1024)
    if not head or is_web_page(head):
        raise _PassingError(f"the server sent {'a web page' if head else 'nothing'}, not a table")
    if status := _api_status(target):
        if re.search(r"(?i)en proceso|in progress", status):
            raise _NotReadyError(f"the server is still preparing it ({quoted(status)})")
        raise UserError(f"{url}: the server refused it: {quoted(status)}.")


def _api_status(path: Path) -> str:
    """INE's API answers 200 even when all it sends is a status."""
    try:
        answer = json.loads(to_utf8(path.read_bytes())[0]) if path.stat().st_size < 2000 else None
    except (ValueError, UserError):
        return ""
    answer = answer[0] if isinstance(answer, list) and answer else answer
    is_a_status = isinstance(answer, dict) and "dimension" not in answer
    return str(answer.get("status", "")) if is_a_status and answer else ""


def _save(response: requests.Response, target: Path, seconds: float, progress: Progress) -> None:
    length = response.headers.get("Content-Length", "")
    expected = int(length) if length.isdecimal() else 0
    too_large = UserError(f"{response.url}: it is over the limit of {MAX_BYTES // 2**20:,} MB.")
    if expected > MAX_BYTES:
        raise too_large
    started = reported = time.monotonic()
    with target.open("wb") as file:
        for chunk in response.iter_content(2**16):
            file.write(chunk)
            if file.tell() > MAX_BYTES:
                raise too_large
            if time.monotonic() - started > seconds:
                raise _PassingError(f"the download took over {seconds:g} s")
            if time.monotonic() - reported > _SECONDS_BETWEEN_REPORTS:
                reported = time.monotonic()
                progress(
                    f"{file.tell() / 1e6:,.1f} MB" + f" of {expected / 1e6:,.1f}" * bool(expected)
                )
