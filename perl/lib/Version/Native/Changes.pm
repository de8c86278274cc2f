package Version::Native::Changes;

use 5.026;
use warnings;

# Only perl's own pragmas are loaded here. A module that CPAN also has, such as List::Util,
# would be loaded before a program's `use lib` could choose a newer one.
use overload               ();
use Version::Native        ();
use Version::Native::Error ();

our $VERSION = '0.001000';

## no critic (ProhibitPackageVars, ProtectPrivateSubs, RequireArgUnpacking, ProhibitAmpersandSigils)

# The functions with no definition here are in perl/xs/changes. They, and those here
# that refuse their input, set `error` and return nothing.
Version::Native::_take_over( 'Changes::Version', 'v0.2.2' );
warnings::register_categories('Changes::Version');

# A warning looks past this package, and past subclasses, for its caller.
@Changes::Version::CARP_NOT = __PACKAGE__;

my $CLASS   = 'Changes::Version';
my @NAMES   = _names();
my %IS_FLAG = map { $_ => 1 } qw(qv padded pretty compat);
my %IS_KEPT = map { $_ => 1 } qw(original pattern default_frag rc target debug);

# These accessors return the hash's own value, if it has one.
my %IS_STORED = ( %IS_KEPT, extra => 1 );

# More items than any list may have, so that a vast one is refused without being read.
my $TOO_MANY = 65_537;

# Copies of the arguments. They are held first, since reading one may run code that frees the rest.
sub _arguments {
    my @held = \(@_);
    return map { _copy( ${$_} ) } @held;
}

sub _copy { my ($value) = @_; return $value }

sub _items {
    my ($array) = @_;
    return map { _copy( $array->[$_] ) } 0 .. ( $#{$array} < $TOO_MANY ? $#{$array} : $TOO_MANY );
}

sub _entries {
    my ($hash) = @_;
    my @keys = keys %{$hash};
    return map { $_ => _copy( $hash->{$_} ) } @keys;
}

sub _named {
    my (@pairs) = @_;
    return map { $_ % 2 ? $pairs[$_] : $pairs[$_] // q{} } keys @pairs;
}

sub _is_a {
    my ( $value, $kind ) = @_;
    return length ref $value && UNIVERSAL::isa( $value, $kind );    ## no critic (ProhibitUniversalIsa)
}

sub _is_hash    { my ($value) = @_; return ref $value eq 'HASH' }
sub _is_array   { my ($value) = @_; return _is_a( $value, 'ARRAY' ) }
sub _is_version { my ($value) = @_; return _is_a( $value, $CLASS ) }

# An error at the line that called into this package.
sub _new_error {
    my ($message) = @_;
    my $depth = 0;
    $depth++ while ( caller $depth )[0] eq __PACKAGE__ && caller $depth + 1;
    my ( undef, $file, $line ) = caller $depth;
    return bless { message => $message, file => $file, line => $line }, 'Version::Native::Error';
}

sub _croak {
    my ($message) = @_;
    die _new_error($message)->as_string;    ## no critic (RequireCarping)
}

sub _fail {
    my ( $invocant, $message ) = @_;
    $Changes::Version::ERROR = _new_error($message);
    ${ _error_slot($invocant) } = $Changes::Version::ERROR if ref $invocant;
    return;
}

sub _last_message { return $Changes::Version::ERROR->{message} }

# Fails as the last call on some other object did.
sub _fail_too {
    my ($invocant) = @_;
    return _fail( $invocant, _last_message() );
}

sub _error {
    my ( $invocant, @words ) = &_arguments;
    return _fail( $invocant, join q{}, grep { defined } @words ) if @words;
    return ref $invocant ? ${ _error_slot($invocant) } : $Changes::Version::ERROR;
}

sub _construct {
    my ( $invocant, $has_text, @options ) = @_;
    _croak("Usage: $CLASS->new(...)") if !defined $invocant;
    my $self = _new( $invocant, $has_text ? shift @options : () ) // return;
    return $self if !@options;

    @options = _entries( $options[0] ) if @options == 1 && _is_hash( $options[0] );
    return _fail( $invocant, 'Options must be pairs, or one hash reference' ) if @options % 2;
    my %options = _named(@options);
    delete $options{type} if !defined $options{type};
    for my $name ( grep { exists $options{$_} } @NAMES ) {
        _assign( $self, $name, delete $options{$name} ) or return _fail_too($invocant);
    }
    return %options ? _fail( $invocant, 'Unknown option ' . _quoted( ( sort keys %options )[0] ) ) : $self;
}

sub _new_from {
    my ( $invocant, @rest ) = &_arguments;
    my $has_text = !_is_hash( $rest[0] ) && ( @rest % 2 || @rest == 2 && _is_hash( $rest[1] ) );
    return _construct( $invocant, $has_text, @rest );
}

sub _parse {
    my ( $invocant, $text, @options ) = &_arguments;
    return _construct( $invocant, 1, $text, @options );
}

# It shares nothing of ours with $self. A subclass's keys come along.
sub _clone {
    my ($self) = &_arguments;
    my @extra  = map { 0 + $_ } split /[.]/, _get( $self, 'extra' ) // q{};
    my $copy   = _new($self);
    %{$copy} = ( _entries($self), extra => \@extra );
    return $copy;
}

sub _pattern_in {
    my ( $self, $value ) = @_;
    return _join( $self, map { $_ // q{} } _items($value) ) if _is_array($value);
    return $value // q{}                                    if !ref $value || overload::Overloaded($value);
    return _fail( $self, 'Format must be a string or an array reference of pattern components.' );
}

sub _extras_in {
    my ( $self, $value ) = @_;
    return _fail( $self, 'extra takes an array reference, not ' . _quoted($value) ) if !_is_array($value);
    my @items = map { q{} . ( $_ // 'undef' ) } _items($value);
    _check_number( $self, $_ ) || return for @items;
    return join q{.}, @items;
}

sub _assign {
    my ( $self, $name, $value ) = @_;
    my $text =
        $IS_FLAG{$name}    ? !!$value
      : !defined $value    ? ( $name eq 'type' ? 'dotted' : q{} )
      : $name eq 'extra'   ? _extras_in( $self, $value )
      : $name eq 'pattern' ? _pattern_in( $self, $value )
      :                      $value;
    _set( $self, $name, $text = ( $text // return ) . q{} ) or return;
    if ( $IS_KEPT{$name} ) {
        length $text ? ( $self->{$name} = $text ) : delete $self->{$name};
    }
    return 1;
}

sub _access {
    my ( $name, $self, @value ) = @_;
    _croak("Usage: ${CLASS}::$name(self, [value])") if @value > 1;
    if (@value) {
        _get( $self, $name );
        _assign( $self, $name, @value ) or return;
    }
    my $value = _get( $self, $name );
    return $IS_STORED{$name} && exists $self->{$name} ? $self->{$name} // $value : $value;
}

sub _format_with {
    my ( $self, $pattern ) = &_arguments;
    return _format( $self, _pattern_in( $self, $pattern ) // return );
}

sub _satisfies {
    my ( $invocant, @predicates ) = &_arguments;
    my $given = ref $invocant ? $invocant : shift @predicates;
    return _fail( $invocant, 'No predicate was provided.' ) if !@predicates;
    my $version  = ref $invocant ? $given : _is_version($given) ? _clone($given) : _new( $CLASS, $given ) // return;
    my $all_hold = 1;
    for my $predicate (@predicates) {
        return _fail( $invocant, 'A bare version means another thing in a range object; use its accepts method' )
          if _is_a( $predicate, 'Version::Native::Range' );
        $all_hold &= _satisfy( $version, $predicate ) // return;
    }
    return $all_hold;
}

# XS calls this for an operand of `<=>` that is not of the class.
sub _comparable {    ## no critic (ProhibitUnusedPrivateSubroutines)
    my ( $self, $other ) = @_;
    return _new( $self, $other ) // _croak( _last_message() );
}

# An operator cannot be expected to check `error`, so it warns as well. Perl assigns
# what `/=` returns, so there undef would lose the version.
sub _warn_of_operator {
    my ( $self, $assigns, $message ) = @_;
    _fail( $self, $message );
    warnings::warnif( $CLASS, $message );
    return $assigns ? $self : undef;
}

sub _operate {
    my ( $symbol, $assigns, $self, $operand, $is_swapped ) = @_;
    $operand    = "$operand" if ref $operand && overload::Overloaded($operand);
    $is_swapped = !!$is_swapped;
    my $fragment = q{} . ( _access( 'default_frag', $self ) // q{} );
    my $result   = _apply( $assigns || $is_swapped ? $self : _clone($self), $fragment, $symbol, $operand, $is_swapped );
    return $result // _warn_of_operator( $self, $assigns, _last_message() );
}

# This is `nomethod`, whose fourth argument names the operator.
sub _unsupported {
    my ( $self, undef, $is_swapped, $symbol ) = &_arguments;
    my $message = "This operation $symbol is not supported by $CLASS";
    return _warn_of_operator( $self, !defined $is_swapped, $message );
}

my %METHODS = (
    new      => \&_new_from,
    parse    => \&_parse,
    clone    => \&_clone,
    error    => \&_error,
    format   => \&_format_with,
    satisfy  => \&_satisfies,
    is_alpha => sub { return defined _get( shift, 'alpha' ) ? 1 : 0 },
    is_qv    => sub { return _get( shift, 'qv' ) },

    # As in the original, it takes any argument to have an effect.
    reset => sub { my ( $self, @given ) = &_arguments; _get($self); return @given ? _reset($self) : $self },

    '(='        => \&_clone,
    '(0+'       => sub { return 0 + _get(shift) },
    '(nomethod' => \&_unsupported,
);
for my $name (@NAMES) {
    my $is_native = !$IS_STORED{$name};
    $METHODS{$name} = sub { return @_ == 1 && $is_native ? _get( $_[0], $name ) : _access( $name, &_arguments ) };
}
for my $symbol (qw(+ - * /)) {
    $METHODS{"($symbol"}  = sub { return _operate( $symbol, 0, &_arguments ) };
    $METHODS{"($symbol="} = sub { return _operate( $symbol, 1, &_arguments ) };
}

# Perl would make these out of `-` or the version's text, and never ask `nomethod`.
for my $symbol (qw(abs neg x x=)) {
    $METHODS{"($symbol"} = sub { return _unsupported( @_[ 0 .. 2 ], $symbol ) };
}
for my $symbol (qw(+ -)) {
    $METHODS{"($symbol$symbol"} = sub { my ($self) = &_arguments; return _operate( $symbol, 1, $self, 1 ) };
}
for ( [ normal => \&_make_dotted ], [ numify => \&_make_decimal ] ) {
    my ( $name, $convert ) = @{$_};
    $METHODS{$name} = sub {
        my ( $self, @options ) = &_arguments;
        my %options = _is_hash( $options[0] ) ? _entries( $options[0] ) : @options % 2 ? () : _named(@options);
        my $copy    = $convert->( _clone($self) );
        return $options{raw} ? Changes::Version::as_string($copy) : $copy;
    };
}
Version::Native::_define( "${CLASS}::$_", $METHODS{$_} ) for keys %METHODS;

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
references, where the original's return Module::Generic objects, so a program that
calls a method on such a result has to change.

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

    Changes::Version->parse( 'v1.2.3', pretty => 1 );

This is like C<new>, but the version is required.

=head2 clone, normal, numify

    my $copy   = $version->clone;
    my $dotted = $version->normal;
    my $text   = $version->numify( raw => 1 );

Return a copy: as it is, dotted with a C<v>, or decimal. The last two have no
pattern, and keep the value, unless there is an alpha or a fragment above 999. With
C<< raw => 1 >>, they return its text instead.

=head1 ACCESSORS

    my $minor = $version->minor;
    $version->minor(4);

Each returns its value. With an argument, it sets the value first.

=over

=item major, minor, patch, alpha

A whole number, or C<undef> for none. Setting one changes no other. The minor of
a plain decimal is its digits as written: C<02> for C<1.02>. Such a decimal is packed
before it takes a patch, so C<0.99> becomes C<0.990001>.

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

    my $text = $version->as_string;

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

    my $is_trial  = $version->is_alpha;
    my $is_dotted = $version->is_qv;

Return 1 or 0.

=head2 reset

    $version->reset(1);

With any argument, stops the original text from being printed.

=head2 error

    $version->major('x') // warn $version->error;

Returns the last L<Version::Native::Error> of the object or of the class. A
method that is given bad input sets it, leaves the object as it was, and returns
C<undef>, or an empty list in list context.

=head1 OPERATORS

C<< <=> >> and C<cmp> order versions as L<version> does, whatever their patterns, and
croak if the other operand is not a version. A version is false if it equals 0.

C<+>, C<->, C<*> and C</>, their assigning forms, C<++> and C<--> work on the
C<default_frag> as C<inc> does, and truncate. With the version on the right, the
result is a plain number.

Where Perl only needs a version's text, truth or number, it gets that. So C<.>,
interpolation, a pattern match, C<!> and C<int> work as they do on any value.

A bad operand, a division by zero or any other operator, such as C<-$version> or
C<$version x 2>, warns in the category C<Changes::Version>, sets L</error> and gives
C<undef>. An assigning form leaves its variable as it was.

=cut
