use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit         qw(error_of real_versions table_of warnings_of);
use Version::Native qw(vcmp vkey vmax vmin vnext vsort);
use version         ();

my @valid = grep {
    use warnings FATAL => 'all';
    eval { version->new($_); 1 }
} real_versions();
my %real  = map  { $_ => version->new($_) } @valid;
my @order = sort { $real{$a} <=> $real{$b} } @valid;
is_deeply [ vsort(@valid) ],                         \@order, 'vsort is a stable sort by the original version.pm';
is_deeply [ map { "$_" } vsort( @real{@valid} ) ],   \@order, 'on objects too';
is_deeply [ sort { vkey($a) cmp vkey($b) } @valid ], \@order, 'and so are keys';
is_deeply [ sort vcmp @valid ],                      \@order, 'and so is vcmp';

my %SIGN = ( down => -1, same => 0, up => 1 );
is vcmp( $_->[1], $_->[0] ), $SIGN{ $_->[2] }, "$_->[0] to $_->[1] goes $_->[2]"
  for table_of('t/data/release-steps.tsv');
is unpack( 'H*', vkey( $_->[0] ) ), $_->[1], "the key of $_->[0]" for table_of('t/data/sort-keys.tsv');

package Stringy {    ## no critic (ProhibitMultiplePackages)
    use overload q{""} => sub { '1.7' };
}
my @mixed = ( version->new('1.8'), 1.9, v1.2, undef, bless( [], 'Stringy' ), ' 1.10' );
is_deeply [ map { \$_ } vsort(@mixed) ], [ map { \$_ } @mixed[ 3, 2, 5, 4, 0, 1 ] ],
  'any kind of item comes back as given';
is_deeply [ vmax(qw(1.813 1.9 1.90)), vmin(qw(2.2 2.2.1 v2.2.1)), vmax(), scalar vsort( 1, 2 ), vsort() ],
  [ '1.9', '2.2.1', undef, 2 ], 'extremes and edges';

is error_of { $_->( 1, 2, "1.0b\n" ) }, q{Invalid version format (non-numeric data): '1.0b\n' at index 2}, 'a bad item'
  for \&vsort, \&vmax, \&vmin;
like error_of { vcmp( 1, [] ) }, qr/: 'ARRAY[(]\w+[)]' at index 1\z/, 'a reference';
is_deeply warnings_of { is vmax( 1, '2;' ), '2;', 'ignored text' },
  [q{Version string '2;' contains invalid data; ignoring: ';'}], 'warns';

my %NEXT = qw(
  0.99 1.00   0.12_99 0.13_00   v1.2.999 v1.3.0   9.99 10.00   1 2   1. 2.   .9 1.0   0.009 0.010   1.2.9 1.2.10
  v1.02.09 v1.02.10   v1.002.999 v1.003.000   v1.999.999 v2.0.0   v1.2.3_9 v1.2.4_0   1.2.20240101 1.2.20240102
  v1.2.2147483647 v1.3.0   1.9999999999999999999999 2.0000000000000000000000   undef 1
);
is vnext($_), $NEXT{$_}, "after $_" for sort keys %NEXT;
is_deeply [ map { vnext($_) } version->declare('1.2'), v1.2.3, 1.5 ], [qw(v1.3 v1.2.4 1.6)],
  'after an object, a v-string and a number';
is_deeply [ grep { version->new( vnext($_) ) <= $real{$_} } @valid ], [], 'always greater, by the original';
is error_of { vnext('2147483647') }, q{Integer overflow in version: there is no version after '2147483647'}, 'the end';

done_testing;
