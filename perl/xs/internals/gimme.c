/*
 * The caller's context, taken before any Perl code runs.
 *
 * Until 5.38, `goto &xsub` leaves it only in the frame that perl has just popped,
 * and perl does not promise that this stays intact. The public way round is a
 * wrapper in Perl that asks `wantarray`; docs/performance.md says what that costs.
 */

#if PERL_VERSION < 38
#  define dGIMME const U8 gimme = PL_op->op_type == OP_GOTO ? cxstack[cxstack_ix + 1].blk_gimme & G_WANT : GIMME_V
#else
#  define dGIMME const U8 gimme = GIMME_V
#endif
