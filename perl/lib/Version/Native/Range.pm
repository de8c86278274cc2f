package Version::Native::Range;

use 5.026;
use warnings;

use Version::Native ();

our $VERSION = '0.001000';

1;

__END__

=head1 NAME

Version::Native::Range - a range of versions, as CPAN metadata writes one

=head1 SYNOPSIS

    use Version::Native::Range;

    my $range = Version::Native::Range->new('>= 1.2, != 1.5, < 3');
    $range->accepts('1.9');                   # true
    $range->filter(qw(1.10 1.50 2.0));        # 2.0
    $range->intersect('<= 2')->as_string;     # >= 1.2, <= 2, != 1.5

=head1 DESCRIPTION

A range is clauses between commas, all of which must hold. A clause is a version
after C<==>, C<!=>, C<< >= >>, C<< <= >>, C<< > >> or C<< < >>; a bare version,
which means C<< >= >>; or C<A .. B>, which includes both ends.

What it accepts, how it merges and how it prints agree with
L<CPAN::Meta::Requirements>. A range never changes.

=head1 METHODS

=head2 new

    my $range = Version::Native::Range->new('>= 1.2, < 3');

Takes the text of a range. It croaks if a clause is bad, if there is none, or if
no version can meet them; the message names the clauses at fault.

=head2 accepts

    my $is_met = $range->accepts($version);

Tells whether a version meets the range. The version is anything that
L<Version::Native/vcmp> takes, but text that L<version> would only warn about
croaks here.

=head2 filter

    my @accepted = $range->filter(@versions);

Returns those of its arguments that the range accepts, as they were given. In
scalar context it returns their number.

=head2 intersect

    my $narrower = $range->intersect(@ranges);

Takes other ranges, as objects or text, and returns a new range that accepts what
all do. It croaks if that is nothing.

=head2 as_string

    my $text = $range->as_string;

Returns the canonical text. The object stringifies to this, and is always true.

=cut
