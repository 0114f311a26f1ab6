"""Seeded random frames with odd and missing inputs."""

import random

import pytest
from frame_cases import TABLES, check_frame
from odd_frames import odd_frame


@pytest.mark.parametrize("seed", range(15))
def test_odd_input_gives_a_verdict_and_leaving_a_key_out_never_turns_a_failure_into_a_pass(tmp_path, seed):
    chance = random.Random(seed)
    changes = odd_frame(chance)
    full = check_frame(tmp_path, "si", **changes).results
    assert (full["utilization"].dropna() >= 0).all()
    table = chance.choice(list(TABLES["si"]))
    key = chance.choice([key for key in TABLES["si"][table] if key not in ("legs", "hoop_zone")])
    changes[table] |= {key: None}
    partial = check_frame(tmp_path, "si", **changes).results

    def having(results, statuses):
        return set(results[results["status"].isin(statuses)][["element", "check"]].itertuples(index=False, name=None))

    passing = having(partial, ["pass"]) - having(partial, ["fail", "incomplete", "review"])
    assert not passing & having(full, ["fail"])
