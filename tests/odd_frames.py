"""Seeded random changes to the frame of frame_cases.py."""

import math

from frame_cases import Loading

ODD = {
    "defaults": {
        "lightweight": [True], "fy": ["550 MPa", "280 MPa"], "fc": ["17 MPa", "90 MPa"], "cover": ["40 mm", "400 mm"],
        "bar_ends": ["straight", "headed"], "splices": ["lap", "type-1", "type-2", "welded"],
        "splice_at": ["middle", "9 m"],
        "splice_length": ["1 m", "20 m"], "joint_hoops": ["none", "2 d8 @ 300 mm"], "wu": ["0 kN/m", "500 kN/m"],
        "puddle": ["0 mm"], "floor_fc": ["15 MPa"], "spiral": [True], "edge_distance": ["30 mm"],
    },
    "column": {
        "bars": ["none", "5 d25", "1 d40", "6000 mm2", "4 d32 + 4 d16", "40 d43"], "width": ["150 mm", "7 m"],
        "depth": ["7 m", "200 mm"], "hoop_zone": ["0 mm", "full"], "legs": [[2, 9]], "seismic": [False], "hx": ["1 m"],
        "supports_wall": [True], "hoop_extensions": [["0 mm", "1 m"]],
    },
    "beam": {
        "top": ["none", "1 d10", "2000 mm2", "30 d36"], "bottom": ["none", "900 mm2"], "span_top": ["none"],
        "width": ["100 mm", "2 m"], "depth": ["4 m", "150 mm"], "flange_width": ["3 m"], "flange_thickness": ["120 mm"],
        "slab_bars": ["none", "900 mm2"], "mid_depth": ["2 d12"], "hoop_zone": ["0 mm", "full"], "seismic": [False],
        "embedment": ["20 mm", "9 m"], "outside_hoops": ["d10 @ 100 mm"], "bars_through": [False], "precast": [True],
    },
}  # fmt: skip
ROUND = {"width": None, "depth": None, "diameter": "500 mm"}
BASES = [("aci318-19", frame) for frame in ("special", "intermediate", "ordinary")] + [("aci349-13", "special")]
LOADINGS = [Loading(), None, Loading(beam_axial=-3e6, column_axial=(-9e6, 5e7)), Loading(sway_moment=math.nan)]


def odd_frame(chance, oddness=0.2):
    changes = {
        table: {key: chance.choice(values) for key, values in keys.items() if chance.random() < oddness}
        for table, keys in ODD.items()
    }
    changes["column"] |= ROUND if chance.random() < 0.3 else {}
    code, frame = chance.choice(BASES)
    return changes | {"code": code, "frame": frame, "loading": chance.choice(LOADINGS)}
