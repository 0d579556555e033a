Creator "igraph version 0.10.17 Thu Dec 24 21:09:52 2026"
Version 1
graph
[
  directed 0
  node
  [
    id 0
    type 0
    name "ling"
  ]
  node
  [
    id 1
    type 0
    name "sage"
  ]
  node
  [
    id 2
    type 1
    name "bee"
  ]
  node
  [
    id 3
    type 1
    name "fly"
  ]
  node
  [
    id 4
    type 1
    name "moth"
  ]
  edge
  [
    source 2
    target 0
    weight 2
  ]
  edge
  [
    source 2
    target 1
    weight 1
  ]
  edge
  [
    source 3
    target 1
    weight 3
  ]
]
