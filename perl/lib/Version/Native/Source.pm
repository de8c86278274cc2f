package Version::Native::Source;

use 5.026;
use warnings;

use Carp            ();
use Version::Native ();

our $VERSION = '0.001000';

my $BLOCK    = 1 << 16;
my $LARGEST  = 1 << 26;    # PLVER_MAX_FILE
my $COMPUTED = 2;          # PLVER_SOURCE_COMPUTED

sub read_file {
    my ( $class, $path ) = @_;
    Carp::croak('Usage: Version::Native::Source->read_file($path)') if !defined $path;

    # Opening a named pipe would wait for a writer.
    Carp::croak("Cannot read $path: it is not a file")                            if -e $path && !-f _;
    Carp::croak("Cannot read $path: The file is too large (the limit is 64 MiB)") if ( -s _ // 0 ) > $LARGEST;
    open my $file, '<:raw', $path or Carp::croak("Cannot read $path: $!");
    my ( $bytes, $count ) = ( q{}, 1 );
    $count = CORE::read $file, $bytes, $BLOCK, length $bytes while $count && length $bytes <= $LARGEST;
    close $file or Carp::croak("Cannot read $path: $!");
    return _new( $class, $bytes, "Cannot read $path: " );
}

sub read {    ## no critic (ProhibitBuiltinHomonyms)
    my ( $class, $text ) = @_;
    Carp::croak('Usage: Version::Native::Source->read($text)') if !defined $text;
    my $bytes = "$text";
    return _new( $class, $bytes, q{} ) if utf8::downgrade( $bytes, 1 );

    # Decoded text is read as UTF-8 with a mark, and its offsets are put back in characters.
    my $mark = $bytes =~ /\A\x{feff}/x ? q{} : "\x{feff}";
    utf8::encode( $bytes = $mark . $bytes );
    my $self = _new( $class, $bytes, q{} );
    my ( $passed, $characters ) = ( 0, -length $mark );
    for my $package ( sort { $a->{offset} <=> $b->{offset} } grep { $_->{length} } values %{ $self->{packages} } ) {
        $characters += substr( $bytes, $passed, $package->{offset} - $passed ) =~ tr/\x80-\xbf//c;
        $passed = $package->{offset};
        @{$package}{qw(offset length)} =
          ( $characters, substr( $bytes, $passed, $package->{length} ) =~ tr/\x80-\xbf//c );
    }
    return $self;
}

sub _new {
    my ( $class, $bytes, $context ) = @_;
    my ( $listed, @fields ) = _packages($bytes);
    Carp::croak( $context . $fields[0] ) if !defined $listed;
    my $self = bless { names => [], packages => {} }, ref $class || $class;
    while ( my ( $name, $kind, $version, $line, $offset, $length ) = splice @fields, 0, 6 ) {
        utf8::decode($name);
        push @{ $self->{names} }, $name if $listed-- > 0;
        $self->{packages}{$name} = {
            line     => $line,
            computed => $kind == $COMPUTED,
            ( length $version ? ( version => $version )                   : () ),
            ( $length         ? ( offset  => $offset, length => $length ) : () ),
        };
    }
    return $self;
}

sub _fact {
    my ( $self, $name, $key ) = @_;
    my $package = $self->{packages}{ $name // $self->{names}[0] // q{} };
    return $package && $package->{$key};
}

sub packages    { my ($self) = @_; return @{ $self->{names} } }
sub version     { my ( $self, $name ) = @_; return _fact( $self, $name, 'version' ) }
sub is_computed { my ( $self, $name ) = @_; return !!_fact( $self, $name, 'computed' ) }
sub line        { my ( $self, $name ) = @_; return _fact( $self, $name, 'line' ) }

sub span {
    my ( $self, $name ) = @_;
    return map { _fact( $self, $name, $_ ) // () } qw(offset length);
}

1;

__END__

=head1 NAME

Version::Native::Source - find the versions in Perl source without running it

=head1 SYNOPSIS

    use Version::Native::Source;

    my $source = Version::Native::Source->read_file('lib/My/Module.pm');
    for my $package ( $source->packages ) {
        my $version = $source->is_computed($package) ? '?' : $source->version($package);
        say "$package ", $version // 'undef';
    }

=head1 DESCRIPTION

This gives the packages and versions that L<Module::Metadata> 1.000040 gives. That module
evaluates the line that sets C<$VERSION>; this one runs nothing, so it is safe on
code that you do not trust. A line that does more than state a constant is
reported as I<computed>.

These are read, alone or in a chain such as C<our $XS_VERSION = our $VERSION = '1.10'>:

    package Foo 1.10;                   # a package or class statement
    our $VERSION = '1.10';              # a string with nothing to interpolate
    our $VERSION = 1.10;                # a bare number, which Perl reads as 1.1
    our $VERSION = version->parse('1.10');    # or new, declare or qv
    our $VERSION = (qw$Revision: 1.5 $)[1];   # the usual forms of a CVS keyword

As for Module::Metadata, a file is read a line at a time. So a package keeps the first
version that it gets, and an assignment whose value is on the next line gives none.

=head1 CONSTRUCTORS

=head2 read_file

    my $source = Version::Native::Source->read_file($path);

Takes a path. The file may be in any encoding that perl takes. It croaks if the
file cannot be read, or is larger than 64 MiB.

=head2 read

    my $source = Version::Native::Source->read($text);

Takes the source itself, as the bytes of a file or as decoded text.

=head1 METHODS

Those that take a package's name use the first package if it is left out. They
also know a package of which the file has only a qualified C<$Name::VERSION>.

=head2 packages

    my @names = $source->packages;

Returns the names of the packages, in order. C<main> is among them only if it has
a version.

=head2 version

    my $version = $source->version('My::Module');

Returns the package's version as a string. It is C<undef> if the package declares
none, if its version is computed, or if there is no such package.

=head2 is_computed

    my $is_unknown = $source->is_computed('My::Module');

Tells whether only running the package's version line would give its version.

=head2 line

    my $number = $source->line('My::Module');

Returns the number of the line that gives the version or, if none does, that of
the package's first statement.

=head2 span

    my ( $offset, $length ) = $source->span('My::Module');
    substr $text, $offset, $length, '2.00';

Returns where the version is written, without its quotes, as C<substr> takes it.
The list is empty if it has no literal of its own.

=cut
