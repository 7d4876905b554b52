"""Taking an import's readings out again."""

import numpy as np
from sqlalchemy import Connection, select

from data.store import schema, sql
from data.store.readings.blocks import Block, blocks_of
from data.store.readings.packing import moments, pack_mask, unpack_mask


def withdraw_readings(connection: Connection, import_id: int) -> set[str]:
    """For an import already marked as undone. Returns the assets that it had readings of."""
    blocks, repeats, series, imports = schema.blocks, schema.repeats, schema.series, schema.imports
    own = select(blocks.c.series_id).where(blocks.c.import_id == import_id)
    repeated = select(blocks.c.series_id).join(repeats).where(repeats.c.import_id == import_id)
    touched = connection.execute(
        select(series.c.id, series.c.asset).where(series.c.id.in_(own.union(repeated)))
    ).all()
    connection.execute(repeats.delete().where(repeats.c.import_id == import_id))
    undone = set(connection.scalars(select(imports.c.id).where(imports.c.undone.is_not(None))))
    for batch in sql.batches(row.id for row in touched):
        _rebuild(connection, batch, undone)
    return {row.asset for row in touched}


def _rebuild(connection: Connection, series_ids: list[int], undone: set[int]) -> None:
    by_series = blocks_of(connection, series_ids)
    vouched = _vouched(connection, [block for blocks in by_series.values() for block in blocks], undone)
    masks, remaining, emptied = [], [], []
    for series_id, blocks in by_series.items():
        kept = [block for block in blocks if vouched[block.id].any()]
        if not kept:
            emptied.append(series_id)
            continue
        shown = _shown(kept, vouched)
        masks += [
            {"id": block.id, "hidden": pack_mask(~mask)}
            for block, mask in zip(kept, shown, strict=True)
            if (mask == block.hidden).any()
        ]
        unit = next((block.unit for block in kept if block.unit), "")
        remaining.append({"id": series_id, "unit": unit, "readings": sum(int(mask.sum()) for mask in shown)})
    sql.update(connection, schema.blocks, masks)
    sql.delete(connection, schema.blocks.c.id, (id_ for id_, mask in vouched.items() if not mask.any()))
    sql.update(connection, schema.series, remaining)
    sql.delete(connection, schema.series.c.id, emptied)


def _vouched(connection: Connection, blocks: list[Block], undone: set[int]) -> dict[int, np.ndarray]:
    """For each block, the readings that an import still standing has brought."""
    vouched = {block.id: np.full(len(block.readings), block.import_id not in undone) for block in blocks}
    orphans = [block.id for block in blocks if block.import_id in undone]
    for row in sql.among(connection, select(schema.repeats), schema.repeats.c.block_id, orphans):
        vouched[row.block_id] |= unpack_mask(row.mask, len(vouched[row.block_id]))
    return vouched


def _shown(blocks: list[Block], vouched: dict[int, np.ndarray]) -> list[np.ndarray]:
    """At each moment, the readings of the newest block that has any."""
    sizes = [len(block.readings) for block in blocks]
    alive = np.concatenate([vouched[block.id] for block in blocks])
    rank = np.where(alive, np.repeat(np.arange(len(blocks)), sizes), -1)
    distinct, moment = np.unique(
        np.concatenate([moments(block.readings) for block in blocks]), return_inverse=True
    )
    newest = np.zeros(len(distinct), int)
    np.maximum.at(newest, moment, rank)
    return np.split(rank == newest[moment], np.cumsum(sizes)[:-1])
