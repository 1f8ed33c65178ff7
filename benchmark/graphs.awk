# Prints the edges of the graph that the variable `name` names. Every awk gives the same ones.
#   random-N-P       N vertices, of which each pair is an edge with a chance of P percent
#   power-law-EDGES  ten edges to a vertex, in no order, with degrees of exponent 2.5

# The generator of Park and Miller, whose products are exact in double precision.
function uniform() {
  state = state * 48271 % 2147483647
  return state / 2147483647
}

# Vertex i is drawn in proportion to i^(-2/3). The prime scatters the hubs' numbers.
function end_among(n,    x) {
  x = uniform()
  return int(x * x * x * n) * 7919 % n
}

BEGIN {
  state = 120120120
  split(name, word, "-")
  if (word[1] == "random") {
    for (u = 0; u < word[2] + 0; ++u)
      for (v = 0; v < u; ++v)
        if (uniform() < word[3] / 100) print v, u
  } else {
    n = int(word[3] / 10) + 2
    for (edge = 0; edge < word[3] + 0; ++edge) print end_among(n), end_among(n)
  }
}
