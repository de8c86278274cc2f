use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use File::Temp ();
use TestKit    qw(has_program lines_of needs run_perl);

my $program = has_program('perl-reversion');
needs( $program, 'perl-reversion (libperl-version-perl)' );

# It may be another perl's, and need modules that this one lacks.
needs( ( run_perl( '-c', $program ) )[1] == 0, 'a perl-reversion that this perl can run' );

my @CASES = (
    [ '1.02.03', ['-bump'],            '1.02.04' ],
    [ '1.002',   ['-bump-revision'],   '2.000' ],
    [ '0.99_01', ['-bump'],            '0.99_02' ],
    [ '1.2.3',   [qw(-bump -numify)],  '1.002004' ],
    [ '1.2.3',   [ '-set', 'v4.5.6' ], '4.5.6' ],
);
for my $case (@CASES) {
    my ( $before, $options, $after ) = @{$case};
    my $module = File::Temp->new( SUFFIX => '.pm' );
    say {$module} "package Example;\nour \$VERSION = '$before';";
    $module->flush;
    my ( $output, $status ) = run_perl( '-MVersion::Native::Backend', $program, @{$options}, "$module" );
    is_deeply [ $status, ( lines_of("$module") )[1] ], [ 0, "our \$VERSION = '$after';" ], "@{$options} on $before"
      or diag $output;
}

done_testing;
