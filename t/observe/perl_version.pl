# Prints what the loaded Perl::Version does with real and generated inputs, and
# with sequences of changes to them.

use 5.026;
use warnings;

use Observe qw(observe shown);
use Perl::Version;
use Steps qw(inputs next_step spelling_of take_step);

my ($count) = @ARGV;

# The original keeps a record that it never reads.
sub state_of {
    my ($version) = @_;
    delete $version->{original};
    return $version, spelling_of($version), $version->normal, $version->numify, $version->is_alpha,
      scalar $version->components;
}

my $previous = Perl::Version->new(1);
for my $input ( inputs($count) ) {
    my $version;
    my @seen = (
        observe { state_of( $version = Perl::Version->new($input) ) },
        observe { $previous <=> $input, $input cmp $previous },
        observe { map { [ "$input" =~ $_ ] } Perl::Version::REGEX, Perl::Version::MATCH },
    );
    if ( defined $version ) {
        for my $step ( map { [ next_step() ] } 1 .. 3 ) {
            push @seen, shown($step), observe { take_step( $version, @{$step} ) },
              observe { state_of($version), $version <=> $previous };
        }
        $previous = $version;
    }
    say join ' | ', shown($input), @seen;
}
