Route #1: 2(2)
Route #2: 1(1.5) 2(0.5)
Cost 40
