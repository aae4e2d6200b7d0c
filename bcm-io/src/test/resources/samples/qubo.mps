NAME          plan
OBJSENSE
    MAX
ROWS
 N  gain
 L  load
 E  pick
COLUMNS
    M1        'MARKER'                 'INTORG'
    a         gain      2.5            load      3
    a         pick      1
    b         gain      4              load      2
    b         pick      1
    c         load      2.25           pick      1
    M2        'MARKER'                 'INTEND'
RHS
    set       gain      -7             load      5
    set       pick      2
RANGES
    set       pick      -1
BOUNDS
 UP set       a         1
 BV set       b
 UI set       c         1
QUADOBJ
    a         b         -3
    c         c         2
ENDATA
