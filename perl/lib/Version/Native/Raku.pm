package Version::Native::Raku;

use 5.026;
use warnings;

use Version::Native ();

our $VERSION = '0.001000';

1;

__END__

=head1 NAME

Version::Native::Raku - Raku's Version, without Rakudo

=head1 SYNOPSIS

    use Version::Native::Raku;

    my $beta = Version::Native::Raku->new('1.2-beta3');
    $beta->parts;     # 1, 2, 'beta', 3
    $beta->gist;      # v1.2.beta.3
    $beta < '1.2';    # true

    Version::Native::Raku->new('1.*')->accepts($beta);    # true

=head1 DESCRIPTION

Any string is a version. Its parts are the runs of digits, the runs of letters
and underscores, and each C<*>; all else separates them. Letters and digits are
Unicode's, so decode your input first. An object never changes.

Wherever a method takes a version, it takes an object or a string.

=head1 METHODS

=head2 new

    my $version = Version::Native::Raku->new('1.2.3');

Makes a version from a string, or an empty one from nothing. Leave off the C<v>
of a Raku literal: in a string it is a word.

=head2 parts

    my @parts = $version->parts;

Returns the list of parts, with C<'*'> for a wildcard. A number too large for a
Perl integer is a string of digits. In scalar context it returns their number.

=head2 plus, minus, whatever

    my $accepts_higher = $version->plus;
    my $accepts_lower  = $version->minus;
    my $has_wildcard   = $version->whatever;

Tell whether the version ends in C<+>, ends in C<->, or has a C<*>. As in Rakudo,
a bare C<*> counts as C<*->.

=head2 Str, gist

    $version->Str;     # 1.2.3
    $version->gist;    # v1.2.3

Return the parts as written, joined by points, and then the sign; C<gist> puts a
C<v> first. The object stringifies to C<Str>, and is always true.

=head2 cmp

    my $order = $version->cmp('1.10');

Returns -1, 0 or 1, as the overloaded C<< <=> >> and C<cmp> do. A C<*> is below a
word, and a word is below a number. A missing part is 0, and the sign breaks a
tie.

=head2 accepts

    $pattern->accepts($version);

Raku's C<$version ~~ $pattern>. Only as many parts count as the pattern has, and
a C<*> on either side matches any. A pattern that ends in C<+> accepts higher
versions too, and one that ends in C<-> lower ones.

=head2 Capture

    $version->Capture;

Croaks, as Raku's throws C<X::Cannot::Capture>.

=cut
