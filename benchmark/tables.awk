# Copies a page, and puts each table of scripts/benchmark between its lines
#   <!-- benchmark: NAME --> and <!-- end -->
# The variable `part` says what is being read: setup, runs, plan or page, in this order.
# An instance is "GRAPH K Q", and a cell is an instance with a program.

function fail(message) {
  print "benchmark: " message > "/dev/stderr"
  exit 1
}

function median(values, cell,    sorted, i, j) {
  for (i = 1; i <= runs[cell]; ++i) {
    for (j = i; j > 1 && sorted[j - 1] > values[cell, i]; --j) sorted[j] = sorted[j - 1]
    sorted[j] = values[cell, i]
  }
  return sorted[int(runs[cell] / 2) + 1]
}

function seconds(instance, program) { return median(times, instance SUBSEP program) }
function timed_out(instance, program) { return seconds(instance, program) >= cutoff }

function rounded(x) { return sprintf(x >= 9.95 ? "%.0f" : x >= 0.995 ? "%.1f" : "%.2f", x) }

function time_text(x) {
  if (x >= cutoff) return ">" cutoff
  return sprintf(x >= 0.9995 ? "%.2f" : x >= 0.00995 ? "%.3f" : "%.4f", x)
}

# Of the programs in a list with commas, the fastest whose answer is ours, or "" if there is none.
function fastest_peer(instance, list,    names, count, i, cell, best) {
  count = split(list, names, ",")
  best = ""
  for (i = 1; i <= count; ++i) {
    cell = instance SUBSEP names[i]
    if (!(names[i] in is_peer) || !(cell in runs)) continue
    if (cell in failed || cell in answer && instance in our_answer && answer[cell] != our_answer[instance]) {
      split(instance, word, " ")
      left_out = left_out (left_out == "" ? "" : "; ") names[i] " on " word[1] " at k = " word[2]
    } else if (best == "" || seconds(instance, names[i]) < seconds(instance, best)) {
      best = names[i]
    }
  }
  return best
}

# Adds one program's time over another's to a set of ratios. Two timeouts give no ratio.
function add_ratio(set, instance, above, below,    ratio) {
  if (above == "" || timed_out(instance, above) && timed_out(instance, below)) return
  ratio = seconds(instance, above) / seconds(instance, below)
  if (!ratios[set]++ || ratio < least[set]) {
    least[set] = ratio
    least_mark[set] = timed_out(instance, above) ? ">" : timed_out(instance, below) ? "<" : ""
  }
  logs[set] += log(ratio)
  if (timed_out(instance, above)) is_floor[set] = 1
  if (timed_out(instance, below)) is_ceiling[set] = 1
}

function mean_text(set,    mark) {
  if (!ratios[set]) return "–"
  mark = set in is_floor ? (set in is_ceiling ? "~" : ">") : set in is_ceiling ? "<" : ""
  return mark rounded(exp(logs[set] / ratios[set])) "×"
}

# It says so if fewer than all `instances` gave a ratio.
function mean_and_least(set, instances) {
  if (!ratios[set]) return "–"
  return mean_text(set) " (" least_mark[set] rounded(least[set]) "×)" \
         (ratios[set] < instances ? " on " ratios[set] : "")
}

function add_row(table, header, rule, row) {
  if (!(table in text)) text[table] = "| " header " |\n|" rule "\n"
  text[table] = text[table] "| " row " |\n"
}

function add_against_peers(table, instance,    peer, header, rule, row, i) {
  peer = fastest_peer(instance, $5)
  header = "Graph | k"; rule = "---|--:|"; row = $2 " | " $3
  if (table == "listing") {
    header = header " | Q | k-plexes"; rule = rule "--:|--:|"
    row = row " | " $4 " | " (instance in our_answer ? our_answer[instance] : "–")
    add_ratio("to-file", instance, "to-file", form[1])
  }
  header = header " | Peer | Its seconds"; rule = rule "---|--:|"
  row = row " | " (peer == "" ? "– | –" : (timed_out(instance, peer) && $5 ~ /,/ ? "each" : peer) \
                                          " | " time_text(seconds(instance, peer)))
  for (i = 1; i <= forms; ++i) {
    header = header " | " title[form[i]]; rule = rule "--:|"
    row = row " | " time_text(seconds(instance, form[i]))
    add_ratio(table SUBSEP form[i], instance, peer, form[i])
  }
  add_row(table == "networks" || table == "listing" ? table : "dense", header, rule, row)
}

function add_summary(table,    header, rule, row, i) {
  if (!planned[table]) return
  header = "Task | Instances"; rule = "---|--:|"; row = title[table] " | " planned[table]
  for (i = 1; i <= forms; ++i) {
    header = header " | " title[form[i]]; rule = rule "--:|"
    row = row " | " mean_and_least(table SUBSEP form[i], planned[table])
  }
  add_row("summary", header, rule, row)
}

function add_cost(set, what) {
  if (ratios[set]) add_row("costs", "Time | Instances | Geometric mean", "---|--:|--:|",
                           what " | " ratios[set] " | " mean_text(set))
}

function finish_tables(    order, count, i) {
  count = split("networks random dimacs cliques listing", order, " ")
  for (i = 1; i <= count; ++i) add_summary(order[i])
  for (i = 1; i <= variants; ++i) {
    add_row("authors", "Variant | Instances | Faster by", "---|--:|--:|",
            "`" variant[i] "` | " planned[variant[i]] " | " mean_and_least(variant[i], planned[variant[i]]))
  }
  add_cost("threads", "A hard solve on one thread, over one on " setup["cores"] " cores")
  if (forms > 1) add_cost("forms", "A hard solve with " title[form[2]] ", over one with " title[form[1]])
  add_cost("groups", "Ten groups, over one solve")
  add_cost("to-file", "Writing a list to a file, over counting it")
  text["setup"] = "Measured with `" setup["version"] "` on " setup["cores"] " cores (" \
                  setup["processor"] "). The cutoff was " cutoff " s.\n"
  if (setup["absent"] != "") text["setup"] = text["setup"] "These peers were not on `PATH`: " setup["absent"] ".\n"
  if (left_out != "") text["setup"] = text["setup"] "Left out for a failure or another answer: " left_out ".\n"
}

BEGIN {
  title["avx512"] = "AVX-512"; title["avx2"] = "AVX2"; title["neon"] = "NEON"; title["baseline"] = "Baseline"
  title["networks"] = "Hard real networks"
  title["random"] = "Dense random graphs, unseen"
  title["dimacs"] = "DIMACS graphs"
  title["cliques"] = "Cliques of DIMACS graphs"
  title["listing"] = "Counting maximal k-plexes"
  title["txt"] = "Edge list in no order"; title["mtx"] = "Matrix Market, sorted"; title["bin"] = "`.bin`"
}

part == "setup" {
  setup[$1] = substr($0, length($1) + 2)
  if ($1 == "cutoff") cutoff = $2 + 0
  if ($1 == "forms") forms = split(setup["forms"], form, " ")
  if ($1 == "peers") for (i = 2; i <= NF; ++i) is_peer[$i] = 1
}

# GRAPH K Q PROGRAM STATUS ANSWER SECONDS
part == "runs" {
  instance = $1 " " $2 " " $3
  cell = instance SUBSEP $4
  times[cell, ++runs[cell]] = $5 == "timeout" || $7 > cutoff ? cutoff : $7 + 0
  if ($5 != "optimal" && $5 != "timeout") {
    if (!($4 in is_peer)) fail("a run of ours failed: " $0)
    failed[cell] = 1
  }
  if ($4 ~ /^load-/) loads[cell, runs[cell]] = $5 == "optimal" ? $6 + 0 : cutoff
  if ($5 != "optimal" || $4 ~ /^(load-|groups$)/) next
  answer[cell] = $6
  if ($4 in is_peer) next
  if (instance in our_answer && our_answer[instance] != $6) fail("our answers differ: " $0)
  our_answer[instance] = $6
}

# TABLE GRAPH K Q PROGRAMS
part == "plan" {
  instance = $2 " " $3 " " ($1 == "listing" ? $4 : 0)
  ++planned[$1]
  if ($1 == "authors") {
    name = substr($5, 1, index($5 ",", ",") - 1)
    if (!planned[name]++) variant[++variants] = name
    add_ratio(name, instance, fastest_peer(instance, $5), name)
  } else if ($1 == "threads") {
    add_ratio("threads", instance, form[1], "all-cores")
    if (forms > 1) add_ratio("forms", instance, form[2], form[1])
  } else if ($1 == "groups") {
    add_ratio("groups", instance, "groups", "one-solve")
  } else if ($1 == "loading") {
    count = split("txt mtx bin", formats, " ")
    for (i = 1; i <= count; ++i) {
      name = "load-" formats[i]
      add_row("loading", $2 " as | Loading | With a solve at k = " $3, "---|--:|--:|",
              title[formats[i]] " | " time_text(median(loads, instance SUBSEP name)) " | " \
              time_text(seconds(instance, name)))
    }
  } else {
    add_against_peers($1, instance)
  }
}

part == "page" {
  if (FNR == 1) finish_tables()
  if ($0 == "<!-- end -->") inside = 0
  if (!inside) print
  if ($0 ~ /^<!-- benchmark: [a-z]+ -->$/) {
    inside = 1
    printf "\n%s\n", text[$3]
  }
}

END { if (inside) fail("a table of the page has no <!-- end -->") }
