~Version
VERS. 2.0 : LAS
WRAP. NO : One line a depth
~Well
STRT.M 129.5 : First
STOP.M 126.5 : Last
STEP.M -1.0 : Step
NULL. -999.25 : Missing
WELL. A-1 : Name
~Parameters
EKB .M 25.0 : Rig floor
~Curves
DEPT.M : Depth
GR.GAPI : Gamma ray
ILD.OHMM : Deep induction
~A
129.5 60.0 9.0
128.5 -999.25 1.0
127.5 62.0 1.0
126.5 63.0 9.0
