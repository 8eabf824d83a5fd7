"""Notices who has left, and gives their memory back, even on a server that nobody else uses."""

import ctypes
import gc
import logging
import sys
import threading
import time
from contextlib import suppress
from typing import Protocol

import streamlit as st

from trustclq.ui.server import host, internals
from trustclq.ui.server.downloads import Downloads
from trustclq.ui.state import tab_uploads

_ROUND_SECONDS = 1.0
_COLLECTION_SECONDS = 10.0
"""The least time between two collections, each of which holds up all pages for a moment."""
_FETCH_SECONDS = 120.0
"""For so long, a download is kept even if memory is short."""


class WatchedVisitor(Protocol):
    downloads: Downloads

    def note_connection(self, is_connected: bool) -> None:
        """Hear whether the tab can be reached at present."""

    def close(self) -> None:
        """End the work of a visitor who will not come back."""


class Housekeeper:
    def __init__(self, grace_seconds: float) -> None:
        self._grace_seconds = grace_seconds
        self._guests: dict[str, WatchedVisitor] = {}
        self._away_since: dict[str, float] = {}
        self._has_garbage = False
        self._collected_at = -_COLLECTION_SECONDS

    def watch(self, session: str, guest: WatchedVisitor) -> None:
        self._guests[session] = guest

    def run(self) -> None:
        while True:
            time.sleep(_ROUND_SECONDS)
            try:
                self.tidy(time.monotonic())
            except Exception:
                logging.getLogger("trustclq").exception("Housekeeping failed")

    def tidy(self, now: float) -> None:
        if self._has_garbage and now - self._collected_at >= _COLLECTION_SECONDS:
            self._has_garbage, self._collected_at = False, now
            _give_memory_back(is_idle=not self._guests)
        self._close_departed(now)
        self._trim_downloads(now)
        self._has_garbage |= tab_uploads.drop_expired()

    def _close_departed(self, now: float) -> None:
        for session, guest in list(self._guests.items()):
            guest.note_connection(is_connected := internals.is_connected(session))
            if is_connected:
                self._away_since.pop(session, None)
            elif now - self._away_since.setdefault(session, now) > self._grace_seconds:
                del self._away_since[session]
                self._guests.pop(session).close()
                internals.drop_expired_sessions()
                self._has_garbage = True

    def _trim_downloads(self, now: float) -> None:
        """Let the oldest files go, while all together take more than half of the cache's bytes."""
        kept = [(file, it) for it in list(self._guests.values()) for file in it.downloads.files]
        excess = sum(file.n_bytes for file, _ in kept) - host.limits().cache_bytes / 2
        for file, guest in sorted(kept, key=lambda pair: pair[0]):
            if excess > 0 and now - file.made_at > _FETCH_SECONDS:
                guest.downloads.release(file)
                excess -= file.n_bytes
                self._has_garbage = True


def _give_memory_back(is_idle: bool) -> None:
    if is_idle:  # The first visitor's session was spared from collection with the libraries.
        gc.unfreeze()
    gc.collect()
    if is_idle:
        gc.freeze()
    internals.drop_unkept_downloads()
    if sys.platform == "linux":
        with suppress(AttributeError):  # Only the GNU C library has this, and needs it.
            ctypes.CDLL(None).malloc_trim(0)


@st.cache_resource(show_spinner=False)
def _housekeeper() -> Housekeeper:
    housekeeper = Housekeeper(st.get_option("server.disconnectedSessionTTL"))
    threading.Thread(target=housekeeper.run, daemon=True).start()
    return housekeeper


def watch(guest: WatchedVisitor) -> None:
    """Close the visitor whose page is being drawn, once their tab has been gone for a while."""
    if session := internals.session_id():
        _housekeeper().watch(session, guest)
