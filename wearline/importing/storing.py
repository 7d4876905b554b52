"""What the database knows that files must agree with, and an import into it."""

from pathlib import Path

from sqlalchemy import make_url

from data.reading.batch import Batch
from data.reading.options import Plant, Remembered
from data.reading.report import listed
from data.roles import Actor
from data.shelf import Shelf
from data.store import Store, default_url, shared_store
from data.store.counts import ImportSummary
from wearline.decisions import load_settings

MAPPINGS = Shelf("file mapping", Remembered)


def plant_of(store: Store) -> Plant:
    records = store.records(readings=False)
    return Plant(
        time_zone=load_settings(store).time_zone,
        assets=records.assets,
        limits=records.limits,
        series=store.series(),
        codes=tuple(store.asset_revisions()),
        components=tuple(records.events["component"].unique()),
        remembered=store.load(MAPPINGS),
    )


def store_batch(store: Store, batch: Batch, actor: Actor) -> ImportSummary:
    """The good rows, all or none. The answers given are then remembered for the next such files."""
    batch.require_settled()
    files = dict.fromkeys(sheet.file_name for sheet in batch.sheets if sheet.kind)
    summary = store.add(batch.records, listed(files), actor)
    for key, remembered in batch.to_remember().items():
        store.save(MAPPINGS, key, remembered, actor)
    return summary


def plant_if_any() -> Plant:
    """The default database's plant, without creating a database that does not exist yet."""
    url = default_url()
    if url.startswith("sqlite") and not Path(make_url(url).database or "").is_file():
        return Plant()
    return plant_of(shared_store(url))
