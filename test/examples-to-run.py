# SPDX-License-Identifier: GPL-2.0-or-later

# Each entry: the command, whether to run it, and whether to run it under valgrind.
cpp_examples = [
    ("mccr-first", "True", "True"),
    ("mccr-solver-alone", "True", "True"),
    ("mccr-sensor-field", "True", "True"),
    ("mccr-slotframe", "True", "True"),
    ("mccr-compare", "True", "True"),
    ("mccr-report", "True", "True"),
    ("mccr-echo", "True", "True"),
    ("mccr-max-weight", "True", "False"),
    ("mccr-manet", "True", "False"),
    ("mccr-versus-csma --side=2", "True", "False"),
    ("mccr-schedule", "True", "True"),
    ("mccr-schedule --mac=framed --method=mccr --clusters=4", "True", "True"),
    ("mccr-schedule --random=200 --spreadingGain=64 --gap=0.05", "True", "False"),
    ("mccr-traffic --duration=2", "True", "False"),
    ("mccr-traffic --duration=2 --protocol=tcp --speed=5", "True", "False"),
    ("mccr-paper --runs=2 --figures=false", "True", "False"),
]

python_examples = []
