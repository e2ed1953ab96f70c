"""From FB-LTAG to textbook HPSG (Tateisi, Torisawa, Miyao and Tsujii 1998).

A `mapping` says how categories project and where features go. `projection` gives each branching
its schema, `entries` builds the signs, and `conditions` checks them by `expansion`. `converter`
puts these together, `parser` translates parses back, and `differences` says why some are lost.
"""
