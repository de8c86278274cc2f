use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(run_perl same_observations);

my $PROGRAM = <<'PERL';
use CPAN::Meta::Requirements;
use TestKit qw(real_versions);
my @real = real_versions();
for my $index ( keys @real ) {
    my ( $low, $high, $excluded ) = @real[ $index, $index * 7 % @real, $index * 13 % @real ];
    print eval {
        my $wanted = CPAN::Meta::Requirements->from_string_hash( { M => ">= $low, != $excluded" } );
        $wanted->add_maximum( M => $high );
        $wanted->requirements_for_module('M') . ( $wanted->accepts_module( M => $real[ $index - 1 ] ) ? ' yes' : ' no' );
    } // $@ =~ s/ at .*//sr, "\n";
}
PERL
same_observations( ( map { [ run_perl( @{$_}, '-e', $PROGRAM ) ] } ['-MVersion::Native::Backend'], [] ),
    2769, 'CPAN::Meta::Requirements' );

done_testing;
