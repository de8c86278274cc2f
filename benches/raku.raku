# Times Rakudo's Version, in nanoseconds, after it has started and warmed up.
my @texts  = @*ARGS[0].IO.lines;
my @parsed = @texts.map: { Version.new($_) };
my \PAIRS  = 2**17;
my int @lefts  = (^@texts).roll(PAIRS);
my int @rights = (^@texts).roll(PAIRS);
my $result;

sub measure(Str $name, &work) {
    say $name, "\t", (^5).map({ my $start = now; work(); now - $start }).min.Num * 1e9 / PAIRS;
}

measure 'parse',   { loop (my int $i = 0; $i < PAIRS; $i++) { $result = Version.new(@texts[@lefts[$i]]) } };
measure 'compare', { loop (my int $i = 0; $i < PAIRS; $i++) { $result = @parsed[@lefts[$i]] cmp @parsed[@rights[$i]] } };
