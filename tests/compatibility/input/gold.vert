sestra	sestra	NNFS1-----A----
Malá	Malá	NNFS1-----A----
kreslí	kreslit	VB-S---3P-AA---
chvíli	chvíle	NNFS4-----A----
s	s	RR--7----------
omáčkou	omáčka	NNFS7-----A----
.	.	Z:-------------

Eva	Eva	NNFS1-----A----
peče	péci	VB-S---3P-AA---
rybu	ryba	NNFS4-----A----
s	s	RR--7----------
radostí	radost	NNFS7-----A----
hned	hned	Db-------------

Eva	Eva	NNFS4-----A----
peče	péci	VB-S---3P-AA---

