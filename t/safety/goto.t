use 5.026;
use warnings;

use lib 't/lib';
use EveryCall qw(every_call sample);
use Test::More;

# Wrappers and AUTOLOADs end in `goto`, after which perl tells an XSUB less.

sub outcomes {
    my ( $code, $arguments ) = @_;
    my @list   = $code->( $arguments->() );
    my @scalar = ( 'before', scalar $code->( $arguments->() ), 'after' );
    return [ map { ref ? ref : $_ } @list, @scalar ];
}

my @CALLS = (
    every_call(),
    {
        name      => 'a missing component',
        code      => Perl::Version->can('component'),
        arguments => sub { sample('Perl::Version'), 9 }
    },
    { name => 'a failure',       code => Changes::Version->can('new'), arguments => sub { 'Changes::Version', 'x' } },
    { name => 'a failed is_lax', code => \&version::is_lax,            arguments => sub { 'x' } },
);
for my $call (@CALLS) {
    my $code = $call->{code};
    is_deeply outcomes( sub { goto &{$code} }, $call->{arguments} ), outcomes( $code, $call->{arguments} ),
      $call->{name};
}

done_testing;
