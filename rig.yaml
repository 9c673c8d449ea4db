vidsim: 1
chips: {dec: {type: tw2867}}
steps:
- connect: {dec.VIN1A: {pattern: black, standard: ntsc}}
