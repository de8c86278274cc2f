package Version::Native::Changes;

use 5.026;
use warnings;
no warnings 'once';    ## no critic (ProhibitNoWarnings)

use Version::Native        ();
use Version::Native::Error ();

## no critic (ProhibitPackageVars, ProtectPrivateSubs, ProhibitMultiplePackages, ProhibitUnusedPrivateSubroutines)

Version::Native::_take_over('Changes::Version');
warnings::register_categories('Changes::Version');
$Changes::Version::VERSION = 'v0.2.2';

# XS warns through here, so that the category and the blame are the class's.
package                # not for the index
  Changes::Version;

sub Version::Native::Changes::_warn {
    my ($message) = @_;
    warnings::warnif( 'Changes::Version', $message );
    return;
}

1;

__END__

=head1 NAME

Version::Native::Changes - the native Changes::Version class

=head1 SYNOPSIS

    use Version::Native::Backend 'Changes::Version';

    my $version = Changes::Version->new('v1.2.3_4') // die Changes::Version->error;
    $version->inc('patch');             # v1.2.4
    $version += 2;                      # v1.4.0
    $version->format('%R%n');           # 1.004000
    $version->satisfy('1.0.0 .. 2');    # true

=head1 DESCRIPTION

L<Version::Native::Backend> loads this module; do not load it yourself. It needs
neither the original nor Module::Generic. Methods return plain scalars and array
references.

A version is I<dotted> (C<v1.2.3>) or I<decimal>. A decimal with a patch is
I<packed>, three digits to a fragment (C<1.002003>, C<5.006_001>). Any other is
I<plain>, and its minor is the whole fraction (C<1.02>).

=head1 CONSTRUCTORS

=head2 new

    Changes::Version->new('v1.2.3');
    Changes::Version->new( 'v1.2.3', alpha => 4 );
    Changes::Version->new( { major => 1, minor => 2, type => 'decimal' } );

Takes a version, options, or both. The options are the L</ACCESSORS>, as pairs or
in a hash reference.

=head2 parse

The same, but the version is required.

=head2 clone, normal, numify

Return a copy: as it is, dotted with a C<v>, or decimal. The last two have no
pattern, and keep the value, unless there is an alpha or a fragment above 999.

=head1 ACCESSORS

With an argument, each sets its value first.

=over

=item major, minor, patch, alpha

A whole number, or C<undef> for none. Setting one changes no other. The minor of
a plain decimal is its digits as written: C<02> for C<1.02>.

=item extra

A reference to the array of fragments after the patch.

=item type

C<dotted> or C<decimal>. Setting it converts the version as C<normal> or C<numify>
would, and turns C<qv> on or off.

=item qv

Whether a dotted version prints with a C<v>. It is true unless the version was
parsed without one.

=item padded

Whether a decimal keeps its trailing zeros. True by default.

=item pretty

Whether a decimal with no alpha prints as C<1.002_003>.

=item compat

Whether C<pretty> gives way where L<version> could not read the result.

=item pattern

A pattern for C<as_string> to use; see L</format>.

=item default_frag

The fragment that the operators work on. C<minor> by default.

=item original

The text that was parsed. It is printed until something changes.

=item beta, rc, debug, target

Stored, but neither printed nor compared. The only target is C<perl>.

=back

=head1 METHODS

=head2 inc, dec

    $version->inc( 'minor', 2 );
    $version->dec(5);

Change a fragment, named or counted from 1, by an amount that defaults to 1.
Lower fragments become 0 and the alpha is dropped. A decimal keeps its width and
carries, so C<0.99> is raised to C<1.00>. Below zero a fragment borrows, so
C<v1.0.0> less one minor is C<v0.9.0>. They return the object.

The shortcuts C<inc_major>, C<inc_minor>, C<inc_patch>, C<inc_alpha> and
C<inc_beta>, and the same for C<dec>, take just the amount.

=head2 as_string, stringify

Return the text of the version.

=head2 format

    $version->format('%R%d%A');
    $version->format( [qw(R d A)] );

Replaces these directives, shown for C<5.2.6.1_3>, and leaves all else as it is:

    %R  5         %D  2.6.1      %d  .2.6.1
    %M  2         %N  002006     %n  .002006
    %m  .2        %U  002_006    %u  .002_006
    %P  6         %A  _3         %a  3

=head2 satisfy

    $version->satisfy( '> 0, < 0.2', '!= 0.1.0' );
    Changes::Version->satisfy( '0.1.1', '0.1.0 .. 0.2.0' );

Returns 1 if every predicate holds, and otherwise 0. A predicate is a
L<range|Version::Native::Range> in which a bare version means C<==>.

=head2 is_alpha, is_qv

Return 1 or 0.

=head2 reset

With any argument, stops the original text from being printed.

=head2 error

Returns the last L<Version::Native::Error> of the object or of the class. A
method that is given bad input sets it, leaves the object as it was, and returns
C<undef>, or an empty list in list context.

=head1 OPERATORS

C<< <=> >> and C<cmp> order the printed texts as L<version> does, and croak if the
other operand is not a version. A version is false if it equals 0.

C<+>, C<->, C<*> and C</>, their assigning forms, C<++> and C<--> work on the
C<default_frag> as C<inc> does, and truncate. With the version on the right, the
result is a plain number.

A bad operand, a division by zero or any other operator warns in the category
C<Changes::Version>, sets L</error> and gives C<undef>. An assigning form leaves
its variable as it was.

=cut
