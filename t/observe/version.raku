# For each line of two texts, as code points, prints what Rakudo makes of them.
sub codes(Str $text) { $text.ords.join('.') }

for @*ARGS[0].IO.lines -> $line {
    my ($left, $right) = $line.split(',').map: { Version.new(.words.map(*.Int.chr).join) };
    say join ' ',
        codes($left.Str),
        '[' ~ $left.parts.map({ $_ ~~ Int ?? $_ !! 'w' ~ codes($_ ~~ Whatever ?? '*' !! $_) }).join(',') ~ ']',
        +$left.plus, +so($left.?minus), +$left.whatever, +($left cmp $right), +($right ~~ $left);
}
