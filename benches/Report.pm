package Report;

# Running the benchmarks' commands, and printing their tables.

use 5.026;
use warnings;

use Bench      qw(fastest);
use Carp       qw(croak);
use Cwd        qw(getcwd);
use Exporter   qw(import);
use File::Temp qw(tempdir);
use List::Util qw(min);
use TestKit    qw(@WITH_BUILD run write_file);

our @EXPORT_OK = qw($RELEASE $SCRATCH @BACKEND @PERL costs_of file_of heading measured output_of row);

my $ROUNDS = 5;
our $SCRATCH = tempdir( CLEANUP => 1 );
our $RELEASE = getcwd() . '/target/release';
our @PERL    = ( $^X,   @WITH_BUILD );
our @BACKEND = ( @PERL, '-MVersion::Native::Backend=version,Perl::Version,Changes::Version' );

sub output_of {
    my (@command) = @_;
    my ( $output, $status ) = run(@command);
    croak "@command failed:\n$output" if $status;
    return $output;
}

# Runs the commands in turn, several times. Returns each one's lowest figures,
# and then the names of the first one's.
sub measured {
    my (@commands) = @_;
    my ( @lowest, @names );
    for my $round ( 1 .. $ROUNDS ) {
        for my $index ( keys @commands ) {
            for ( split /\n/, output_of( @{ $commands[$index] } ) ) {
                my ( $name, $figure ) = split /\t/;
                push @names, $name if $round == 1 && $index == 0;
                $lowest[$index]{$name} = min( $figure, $lowest[$index]{$name} // () );
            }
        }
    }
    return @lowest, @names;
}

sub heading {
    my ( $title, $peer, $ours ) = @_;
    $ours //= 'plver';
    say "\n| $title | $peer | $ours | Ratio |\n| --- | --: | --: | --: |";
    return;
}

# A target is '>= N' for "N times better", or '<= N' for "at most N times the peer".
# It is named only if it is missed. Without a number, it gives just the sense.
sub row {
    my ( $work, $peer, $ours, $target ) = @_;
    my ( $sense, $bound ) = split q{ }, $target;
    my $ratio  = $sense eq '>=' ? $peer / $ours : $ours / $peer;
    my $is_met = !$bound || ( $sense eq '>=' ? $ratio >= $bound : $ratio <= $bound );
    my @shown  = map { sprintf $_ < 10 ? '%.2f' : $_ < 100 ? '%.1f' : '%.0f', $_ } $peer, $ours, $ratio;
    my $words  = $sense eq '>=' ? 'as fast' : 'as much';
    printf "| %s | %s | %s | %sx %s |%s\n", $work, @shown, $words, $is_met ? q{} : " MISSED: the target is $target";
    return;
}

sub file_of {
    my ( $name, @lines ) = @_;
    return write_file( "$SCRATCH/$name", map { "$_\n" } @lines );
}

# For each command, run in turn with its output written to a file: its median milliseconds,
# and its peak megabytes. The fastest run would flatter the shortest command.
sub costs_of {
    my (@commands) = @_;
    my @costs;
    for ( 1 .. 2 * $ROUNDS + 1 ) {
        for my $index ( keys @commands ) {
            my @timed = (
                qw(sh -c),         'exec time -f %M -o /dev/fd/3 "$@" 3>&1 >"$0" 2>&1',
                "$SCRATCH/output", @{ $commands[$index] }
            );
            unlink "$SCRATCH/output";
            push @{ $costs[$index]{times} },
              1e3 * fastest( 1, sub { $costs[$index]{memory} = output_of(@timed) / 1024 } );
        }
    }
    $_->{time} = ( sort { $a <=> $b } @{ $_->{times} } )[$ROUNDS] for @costs;
    return @costs;
}

1;
