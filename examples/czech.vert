<s>
Šetřete	šetřit	k5eAaImRp2nP
peníze	peníze	k1gInPc4
,	,	kIx,
netelefonujte	telefonovat	k5eNaImRp2nP
,	,	kIx,
faxujte	faxovat	k5eAaImRp2nP
!	!	kIx.
</s>
<s>
Naše	náš	k3xOp1gFnSc1
sousedka	sousedka	k1gFnSc1
pěstuje	pěstovat	k5eAaImIp3nS
na	na	k7c6
zahradě	zahrada	k1gFnSc6
žluté	žlutý	k2eAgFnPc4d1
růže	růže	k1gFnPc4
a	a	k8xC
sladká	sladký	k2eAgNnPc4d1
rajčata	rajče	k1gNnPc4
.	.	kIx.
</s>
<s>
Vlak	vlak	k1gInSc1
,	,	kIx,
který	který	k3yRgInSc1
přijel	přijet	k5eAaPmAgInS
z	z	k7c2
Brna	Brno	k1gNnSc2
,	,	kIx,
měl	mít	k5eAaImAgInS
velké	velký	k2eAgNnSc4d1
zpoždění	zpoždění	k1gNnSc4
.	.	kIx.
</s>
<s>
Jana	Jana	k1gFnSc1
Dvořáková	Dvořáková	k1gFnSc1
říká	říkat	k5eAaImIp3nS
,	,	kIx,
že	že	k8xS
se	se	k3xPyFc4
děti	dítě	k1gFnPc1
zítra	zítra	k6eAd1
vrátí	vrátit	k5eAaPmIp3nP
ze	z	k7c2
školy	škola	k1gFnSc2
pozdě	pozdě	k6eAd1
.	.	kIx.
</s>
