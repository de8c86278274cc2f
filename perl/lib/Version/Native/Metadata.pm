package Version::Native::Metadata;

use 5.026;
use warnings;

use Module::Metadata ();
use Version::Native  ();

our $VERSION = '0.001000';

## no critic (ProtectPrivateSubs, ProtectPrivateVars, ProhibitPunctuationVars)

# The releases that t/upstream.t has compared, and whether each knows `class`.
my %HAS_CLASS = ( '1.000037' => 0, '1.000038' => 1 );
my $has_class = $HAS_CLASS{ $Module::Metadata::VERSION // q{} };

my $BLOCK   = 1 << 16;
my $LARGEST = 1 << 26;    # PLVER_MAX_FILE

# The line loop, and the helpers that a subclass or a patch could change it through.
my $line_loop = \&Module::Metadata::_parse_fh;
my $recognise = \&Module::Metadata::_parse_version_expression;
my $evaluate  = \&Module::Metadata::_evaluate_version_line;
my $upgrade   = \&Module::Metadata::_dwim_version;

# Whether the original would get these same bytes from the handle, a line at a time.
sub _is_ordinary {
    my ( $self, $handle ) = @_;
    return
         ( ref $handle eq 'GLOB' || ref $handle eq 'IO::File' )
      && !tied *{$handle}
      && ( $/ // q{} ) eq "\n"
      && $self->can('_parse_version_expression') == $recognise
      && $self->can('_evaluate_version_line') == $evaluate
      && \&Module::Metadata::_dwim_version == $upgrade
      && join( q{ }, PerlIO::get_layers($handle) ) =~ /\A(?:unix[ ]perlio|scalar)\z/x
      && seek $handle, 0, 1;
}

sub _parse_fh {
    my ( $self, $handle ) = @_;
    goto &{$line_loop} if !_is_ordinary( $self, $handle );

    no warnings 'io';    ## no critic (ProhibitNoWarnings)
    my ( $start, $text, $count ) = ( tell($handle), q{}, $BLOCK );
    $count = read( $handle, $text, $BLOCK, length $text ) // -1 while $count == $BLOCK && length $text <= $LARGEST;

    # The original untaints all that it keeps, apart from the POD's text.
    my ( $bytes_read, $lines_read, $packages, $versions, $headings, $encoding, @pod ) =
      $count < 0
      ? ()
      : Version::Native::Source::_outline( ${^TAINT} ? $text =~ /(.*)/s : $text, $has_class, !!$self->{collect_pod} );
    if ( !defined $bytes_read ) {
        seek $handle, $start, 0;
        goto &{$line_loop};
    }

    # Leave the handle, $. and $@ as the line loop would.
    seek $handle, $start + $bytes_read, 0 if $bytes_read < length $text;
    $. += $lines_read;    ## no critic (RequireLocalizedPunctuationVars)
    for my $version ( values %{$versions} ) {
        ( $version, $@ ) = ( version->new($version), q{} ) if length $version;    ## no critic (RequireLocalizedPunctuationVars)
    }

    @{$self}{qw(packages versions pod_headings pod)} =
      ( $packages, $versions, $headings, @pod ? _sections( $self, \$text, $encoding, @pod ) : {} );
    return $headings;
}

sub _sections {
    my ( $self, $text, $encoding, @spans ) = @_;
    my %sections;
    while ( my ( $heading, $offset, $length ) = splice @spans, 0, 3 ) {
        $sections{$heading} = substr ${$text}, $offset, $length;
        $sections{$heading} .= "\n" if substr( $sections{$heading}, -1 ) ne "\n";
    }
    return \%sections if !$encoding || !$self->{decode_pod};
    require Encode;
    return { map { $_ => Encode::decode( $encoding, $sections{$_} ) } keys %sections };
}

sub is_active { return defined $has_class }

Version::Native::_define( 'Module::Metadata::_parse_fh', \&_parse_fh ) if is_active();

1;

__END__

=head1 NAME

Version::Native::Metadata - a native line loop for Module::Metadata

=head1 SYNOPSIS

    use Version::Native::Backend qw(version Module::Metadata);

    my $version = Module::Metadata->new_from_file($path)->version;

=head1 DESCRIPTION

L<Version::Native::Backend> loads this module; do not load it yourself. It loads
the installed L<Module::Metadata> and, if that is release 1.000037 or 1.000038,
replaces the loop in which it reads a file. Any other release is left as it is.

The results, warnings and errors stay the module's own. Its own loop still reads
a file whose version is computed or needs repair, one with a byte-order mark, and
a handle that is tied, is a pipe or has a layer. So Module::Metadata still runs
code from the files that it reads. L<Version::Native::Source> never does.

=head1 FUNCTIONS

=head2 is_active

Tells whether the loop was replaced. Programs should ask
L<Version::Native::Backend/taken_over>.

=cut
