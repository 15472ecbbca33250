"""Cuts Inter down to what a sheet needs, and writes inter.json beside this file.

    pip install fonttools
    python cut.py Inter-Medium.ttf Inter-Bold.ttf

JSON is the one form that Node, a Lambda bundle and the page all load with no loader and no file to find.
"""

import base64, gzip, io, json, pathlib, sys
from fontTools import subset
from fontTools.ttLib import TTFont

# Latin, Greek, Cyrillic, punctuation, arrows, comparisons, the manual's circled letters and its tick.
WANTED = "20-7E,A0-AC,AE-17F,218-21B,2BB-2BC,386-3CE,400-45F,490-491,1E00-1EFF,2010-2027,2030-203A,20AC,2116,2122,2190-2195,2212,2248,2260-2265,24B6-24B8,2713"


def cut(path):
    font = TTFont(path, recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False, name_IDs=[0, 1, 2, 4, 5, 6, 13]))
    cutter.populate(unicodes=subset.parse_unicodes(WANTED))
    cutter.subset(font)
    file = io.BytesIO()
    font.save(file)
    return set(font.getBestCmap()), base64.b64encode(gzip.compress(file.getvalue(), mtime=0)).decode()


(in_plain, plain), (in_bold, bold) = map(cut, sys.argv[1:3])
typeface = {"characters": "".join(map(chr, sorted(in_plain & in_bold))), "plain": plain, "bold": bold}
pathlib.Path(__file__).with_name("inter.json").write_text(json.dumps(typeface, indent=2) + "\n")
