\ Made-up sites for radio masts. A variable is 1 if a mast is built there.
Maximize
 homes: 900 hill + 700 mill + 650 quay + 800 school + 400 farm + 550 depot + 500 church + 300 bridge
        + [ - 600 hill * mill - 500 hill * school - 400 mill * quay - 300 school * church
            - 200 farm * depot - 240 quay * bridge - 360 depot * church ] / 2
Subject To
 budget: 50 hill + 40 mill + 35 quay + 45 school + 20 farm + 30 depot + 30 church + 15 bridge <= 140
Binary
 hill mill quay school farm depot church bridge
End
