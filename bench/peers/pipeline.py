"""Embeds, indexes and clusters errors, as one would write it with the usual libraries: python pipeline.py FILE FOLDER"""

import json
import re
import sys
from pathlib import Path

import hnswlib
from hdbscan import HDBSCAN
from sentence_transformers import SentenceTransformer

FRAME = re.compile(r"^\s+at (?:\w+\.)*?(\w+\.\w+)\(", re.MULTILINE)
WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")


def text_of(error):
    """The words of the type, the message and the top ten frames, without numbers: as long a text as SentryLens embeds."""
    heading = WORD.findall(f"{error['error_type']} {error['error_message']}")
    frames = WORD.findall(" ".join(FRAME.findall(error["stack_trace"])[:10]))
    return f"{' '.join(heading)}. {' '.join(dict.fromkeys(word.lower() for word in frames))}"


file, folder = map(Path, sys.argv[1:])
with file.open() as lines:
    texts = [text_of(json.loads(line)) for line in lines]
distinct = list(dict.fromkeys(texts))

model = SentenceTransformer("sentence-transformers/all-MiniLM-L6-v2")
vectors = model.encode(distinct, normalize_embeddings=True)

index = hnswlib.Index(space="cosine", dim=vectors.shape[1])
index.init_index(max_elements=len(distinct), M=16, ef_construction=200)
index.add_items(vectors)
index.save_index(str(folder / "index.bin"))

labels = HDBSCAN(min_cluster_size=3, min_samples=2).fit_predict(vectors)
cluster_of = dict(zip(distinct, labels.tolist()))
(folder / "clusters.json").write_text(json.dumps([cluster_of[text] for text in texts]))
print(json.dumps({"errors": len(texts), "embedded": len(distinct), "clusters": int(labels.max()) + 1}))
