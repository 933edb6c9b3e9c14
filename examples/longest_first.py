"""Takes the jobs with the most work first. See docs/own-heuristics.md."""

import json
import sys

for line in sys.stdin:
    jobs = json.loads(line)["jobs"]
    jobs.sort(key=lambda job: -sum(op["duration"] for op in job["operations"]))
    print(json.dumps([job["name"] for job in jobs]), flush=True)
