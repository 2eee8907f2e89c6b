"""Which engine made a calculation.

A project rechecks every revision that bears another identity, so this must change whenever a result
does. Between versions, number the changes: "0.2.0+1".
"""

ENGINE = "0.2.0+1"
