\ three variables
Maximize
 obj: 3 X - 4 Z + [ - 10 X * Y + 4 Y*Z + 2 Y ^ 2 ] / 2 + 2.5
Subject To
Bounds
 0 <= Z <= 1
Binaries
 X Y
Generals
 Z
End
