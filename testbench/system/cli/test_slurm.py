"""sweep --slurm against stand-ins for sbatch and scancel. .ci/checks/slurm uses real ones."""
import os
import signal
import time
import unittest
from unittest import mock

from harness import CommandTest, read_csv

SWEEP = ["sweep", "scene.gls", "--vary", "cache.size=2K,4K", "--slurm", "--out", "out"]
SBATCH = """#!/bin/bash
id=41
for word; do
  case $word in
    --clusters=*) id="41;${word#*=}" ;;
    --qui* | -Q | -HQ) quiet=1 ;;&
    --hold | -H*) hold=1 ;;
  esac
done
echo "3 notices from your site"
[ -n "$quiet" ] || echo "$id"
[ -z "$hold" ] || exec sleep 60
SLURM_ARRAY_TASK_ID=0 sh "$word" >/dev/null
"""


class Slurm(CommandTest):
    def setUp(self):
        super().setUp()
        for name, text in [("sbatch", SBATCH), ("scancel", '#!/bin/sh\necho "$@" >cancelled\n')]:
            (self.folder / self.write(name, text)).chmod(0o755)
        self.enterContext(mock.patch.dict(os.environ, PATH=f"{self.folder}:{os.environ['PATH']}"))

    def cancelled_by_ctrl_c(self, *options):
        process = self.start_until([*SWEEP, *(f"--sbatch={word}" for word in options)],
                                   "slurm/job-id")
        while "notices" not in (self.out / "slurm/job-id").read_text():
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=30)
        return (self.folder / "cancelled").read_text().split()

    def test_a_quiet_sbatch_still_gives_the_table(self):
        self.texsim(*SWEEP, "--sbatch=--quiet")
        self.assertEqual(len(read_csv(self.out / "sweep.csv")), 2)

    def test_ctrl_c_cancels_the_job_on_its_own_cluster(self):
        self.assertEqual(self.cancelled_by_ctrl_c("--hold", "--clusters=other"),
                         ["--clusters=other", "41"])

    def test_ctrl_c_cancels_a_quiet_job(self):
        self.assertEqual(self.cancelled_by_ctrl_c("-HQ"), ["41"])


if __name__ == "__main__":
    unittest.main()
