"""Prints a log's templates by count, with Drain3's default settings.

Usage: drain3-templates.py FILE [--cut-headers] [--more-masks]
"""

import json
import sys

from drain3 import TemplateMiner
from drain3.masking import MaskingInstruction
from drain3.template_miner_config import TemplateMinerConfig

HEADER_ENDS = ("] - ", ": ", "] ")
# The README has masks for addresses and numbers. The configuration among its examples adds the other kinds.
MASKS = {
    "MAC": r"[0-9a-f]{2,}(?::[0-9a-f]{2,}){3,}",
    "IP": r"\d{1,3}(?:\.\d{1,3}){3}",
    "HASH": r"(?:[0-9a-f]{6,} ?){3,}",
    "DUMP": r"(?:[0-9A-F]{4} ?){4,}",
    "HEX": r"0x[0-9A-Fa-f]+",
    "NUM": r"[-+]?\d+",
}


def message_of(line):
    """The README advises dropping the header. This is the cheapest way: no time or level is read."""
    if line.startswith('{"'):
        record = json.loads(line)
        return record.get("msg") or record.get("message") or line
    for end in HEADER_ENDS:
        _, found, message = line.partition(end)
        if found:
            return message
    return line


config = TemplateMinerConfig()
config.masking_instructions = [
    MaskingInstruction(f"(?<![A-Za-z0-9]){pattern}(?![A-Za-z0-9])", name)
    for name, pattern in MASKS.items()
    if name in ("IP", "NUM") or "--more-masks" in sys.argv
]
miner = TemplateMiner(config=config)
with open(sys.argv[1], encoding="utf-8", errors="replace") as log:
    for message in map(message_of, log) if "--cut-headers" in sys.argv else log:
        miner.add_log_message(message)
for cluster in sorted(miner.drain.clusters, key=lambda cluster: -cluster.size):
    print(cluster.size, cluster.get_template())
