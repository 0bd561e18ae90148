"""Prints a log's templates by count: Drain3's defaults, and masks for addresses and numbers as in its README.

Usage: drain3-templates.py FILE [--cut-headers]
"""

import json
import sys

from drain3 import TemplateMiner
from drain3.masking import MaskingInstruction
from drain3.template_miner_config import TemplateMinerConfig

HEADER_ENDS = ("] - ", ": ", "] ")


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
    MaskingInstruction(r"\b\d{1,3}(?:\.\d{1,3}){3}\b", "IP"),
    MaskingInstruction(r"(?<![A-Za-z0-9])[-+]?\d+(?![A-Za-z0-9])", "NUM"),
]
miner = TemplateMiner(config=config)
with open(sys.argv[1], encoding="utf-8", errors="replace") as log:
    for message in map(message_of, log) if "--cut-headers" in sys.argv else log:
        miner.add_log_message(message)
for cluster in sorted(miner.drain.clusters, key=lambda cluster: -cluster.size):
    print(cluster.size, cluster.get_template())
